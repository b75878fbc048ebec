using System.Text;
using System.Text.Json.Nodes;
using SatSched.Core;
using SatSched.Formats.Output;
using SatSched.Report;

namespace SatSched.Formats.Tests.Output;

/// <summary>The figures were worked out by hand from <see cref="SampleDay"/>.</summary>
public class DownlinkPlanTests
{
    private const string Station = $"'{SampleDay.StationId}";

    private readonly Plan _plan = new(SampleDay.Instance, SampleDay.Schedule, SampleDay.Run);

    [Fact]
    public void The_sample_is_valid() => Assert.Empty(Verifier.Verify(_plan.Instance, _plan.Schedule));

    [Fact]
    public void The_activities_come_in_time_order_with_attitude_and_levels() => Assert.Equal(
        [
            "satellite,activity,startUtc,endUtc,durationS,observation,targets,rollDeg,pitchDeg,endRollDeg,endPitchDeg,"
                + "batteryWh,endBatteryWh,stored,endStored,worth,deliveredUtc,station,sent",
            "A,turn,00:01:10,00:01:40,30,1,,0,0,20,0,100,100,10,10,,,,",
            $"A,observation,00:01:40,00:01:50,10,1,port,20,0,20,0,100,90,10,20,4,00:17:20,{Station},",
            "A,turn,00:04:30,00:05:00,30,2,,20,0,0,0,90,90,20,20,,,,",
            $"A,observation,00:05:00,00:05:20,20,2,ship,0,0,0,0,90,70,20,40,3,00:18:40,{Station},",
            $"A,contact,00:16:40,00:17:40,60,,,,,,,70,64,40,10,,,{Station},30",
            $"A,contact,00:18:20,00:19:00,40,,,,,,,64,60,10,0,,,{Station},10",
            "A,outage,00:33:20,00:41:40,500,,,,,,,60,60,0,0,,,,",
            "A,turn,01:06:20,01:06:40,20,3,,0,0,-10,0,60,60,0,0,,,,",
            "A,observation,01:06:40,01:06:50,10,3,port,-10,0,-10,0,60,50,0,10,4.5,,,",
        ],
        Lines(ActivitiesCsv.Write));

    [Fact]
    public void Each_visit_has_a_row_with_its_worth_and_its_delivery() => Assert.Equal(
        [$"port,,10,0,20,0,4,00:17:20,{Station}", $"ship,,6,0,0,0,3,00:18:40,{Station}", "port,,10,0,-10,0,4.5,,"],
        Lines(ScheduleCsv.Write).Skip(1).Select(line => string.Join(',', line.Split(',')[6..])));

    [Fact]
    public void The_footprints_tell_the_same()
    {
        var features = JsonNode.Parse(string.Concat(Lines(ScheduleGeoJson.Write)))!["features"]!.AsArray();

        Assert.Equal(
            [(4, "00:17:20", SampleDay.StationId), (3, "00:18:40", SampleDay.StationId), (4.5, null, null)],
            features.Select(feature => feature!["properties"]!)
                .Select(each => ((double)each["worth"]!, (string?)each["deliveredUtc"], (string?)each["station"])));
    }

    [Fact]
    public void The_figures_count_each_visit()
    {
        var use = Assert.Single(StationUse.OfEach(_plan));

        Assert.Equal(new(26, 10, 50, Delivered: 2, OnBoard: 1, 865, 930), CaptureFigures.Of(_plan));
        Assert.Equal((2, 100, 40), (use.Contacts, use.ContactS, use.Received));
    }

    [Fact]
    public void A_target_left_out_is_told_what_is_in_its_way() => Assert.Equal(
        [
            "has 50% cloud at best, and the target allows 30%.",
            "falls into an outage of the satellite.",
            $"is taken up by the contact with {SampleDay.StationId}, and the gap around it.",
        ],
        _plan.Omissions.Select(omission => omission.Sentence.Split("°) ")[1]));

    [Theory]
    [InlineData(143.7, "about +140")]
    [InlineData(12_549, "about +13,000")]
    [InlineData(0.0349, "about +0.035")]
    public void An_estimate_has_two_digits(double gain, string words) =>
        Assert.Equal(words, new Bottleneck(BottleneckKind.Storage, "A", gain).Estimate());

    [Fact]
    public void Each_kind_of_bottleneck_has_words_of_its_own() =>
        Assert.Distinct(Enum.GetValues<BottleneckKind>().Select(kind => new Bottleneck(kind, "A", 1).Change()));

    /// <summary>With whole seconds of the first day as times of day.</summary>
    private string[] Lines(Action<Stream, Plan> write)
    {
        using var stream = new MemoryStream();
        write(stream, _plan);
        string text = Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
        return text.Replace("2026-04-14T", "").Replace(".000Z", "").Replace($"\"{Station}\"", Station)
            .Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
    }
}
