using SatSched.Core.Downlink;

namespace SatSched.Core.Tests;

public class RecorderCurveTests
{
    private static readonly Satellite Sender = Sample.Satellite() with { StoragePerS = 2, DownlinkPerS = 1 };

    [Fact]
    public void The_oldest_data_comes_down_first_and_the_rest_stays_on_board()
    {
        Observation[] strips = [Strip(10, 20), Strip(30, 45), Strip(50, 60)];
        Contact[] contacts = [new("A", "G", 100, 140), new("A", "H", 200, 225)];

        var curve = new RecorderCurve(Sender with { InitialStorage = 5 }, strips, [.. contacts]);

        Assert.Equal([new(125, contacts[0]), new Delivery(215, contacts[1]), null], strips.Select(curve.DeliveryOf));
        Assert.Equal(new RecorderLevel(60, 75, 0), curve.Highest);
        Assert.Equal(new RecorderLevel(999, 10, 65), curve.At(999));
    }

    [Fact]
    public void Data_that_just_fills_a_contact_is_delivered_in_it()
    {
        Contact[] contacts = [new("A", "G", 100, 120), new("A", "H", 120, 150)];

        var curve = new RecorderCurve(Sender, [Strip(10, 20)], [.. contacts]);

        Assert.Equal(new Delivery(120, contacts[0]), curve.DeliveryOf(Strip(10, 20)));
        Assert.Equal([20, 0], contacts.Select(curve.CarriedBy));
    }

    [Theory]
    [InlineData(1, 130)]
    [InlineData(5, 120)]
    public void What_is_imaged_in_a_contact_comes_down_no_sooner_than_it_is_taken(double perS, double deliveredS)
    {
        var contact = new Contact("A", "G", 100, 200);

        var curve = new RecorderCurve(Sender with { DownlinkPerS = perS }, [Strip(110, 120)], [contact]);

        Assert.Equal(new Delivery(deliveredS, contact), curve.DeliveryOf(Strip(110, 120)));
        Assert.Equal(20, curve.CarriedBy(contact));
    }

    [Fact]
    public void Levels_and_deliveries_are_those_of_a_queue_followed_second_by_second()
    {
        var random = new Random(3);
        for (int round = 0; round < 200; round++)
        {
            int inPerS = random.Next(1, 4), outPerS = random.Next(1, 5), initial = random.Next(30);
            Observation[] strips = [.. Stretches(random).Select(on => Strip(on.StartS, on.EndS))];
            Contact[] contacts = [.. Stretches(random).Select(on => new Contact("A", "G", on.StartS, on.EndS))];
            var satellite = Sender with { StoragePerS = inPerS, DownlinkPerS = outPerS, InitialStorage = initial };
            var curve = new RecorderCurve(satellite, strips, [.. contacts]);

            Queue<Observation?> held = new(new Observation?[initial]);
            Dictionary<Observation, int> lastSentS = [];
            for (int second = 1; second <= 200; second++)
            {
                foreach (var strip in strips.Where(each => each.StartS < second && second <= each.EndS))
                {
                    Enumerable.Repeat(strip, inPerS).ToList().ForEach(held.Enqueue);
                }

                int room = outPerS * contacts.Count(each => each.StartS < second && second <= each.EndS);
                while (room-- > 0 && held.TryDequeue(out var sent))
                {
                    lastSentS[sent ?? Strip(0, 0)] = second;
                }

                Assert.Equal(held.Count, curve.At(second).Stored, 1e-9);
            }

            Assert.Equal(
                strips.Select(double? (strip) => held.Contains(strip) ? null : lastSentS[strip]),
                strips.Select(curve.DeliveryOf)
                    .Select(double? (at) => at is (var s, _) ? Math.Ceiling(s - 1e-9) : null));
        }
    }

    private static Observation Strip(double startS, double endS) => new("A", 0, startS, endS, 0, []);

    private static IEnumerable<Interval> Stretches(Random random) =>
        Enumerable.Range(0, 8).Select(_ => random.Next(200)).Distinct().Order().Chunk(2)
            .Where(ends => ends.Length == 2).Select(ends => new Interval(ends[0], ends[1]));
}
