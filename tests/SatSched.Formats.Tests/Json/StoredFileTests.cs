using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tests.Json;

/// <summary>Files as each format was first written, which every release must read. Never edit one.</summary>
public class StoredFileTests
{
    internal static string PathOf(string name) =>
        Path.Combine(ReferenceData.Checkout, "tests", "SatSched.Formats.Tests", "Json", "Stored", name);

    [Fact]
    public void Each_field_of_the_stored_instance_keeps_its_meaning()
    {
        var instance = InstanceFile.Read(PathOf("instance-1.json"));

        Assert.Equal(("fjords", Sample.Epoch), (instance.Name, instance.Epoch));
        Assert.Equal(
            new Satellite
            {
                Id = "KESTREL-1",
                FovDeg = 3,
                MaxRollDeg = 40,
                SlewRateDegPerS = 2,
                SettleS = 5,
                MaxOnS = 60,
                StoragePerS = 1.5,
                EnergyPerS = 1.25,
                EnergyPerDeg = 0.5,
                Storage = 20,
                StoragePerOrbit = 120,
                EnergyPerOrbit = 180,
                MaxObservationsPerOrbit = 8,
                Sensor = "optical",
                MinSunElevationDeg = 5,
                Elements = new()
                {
                    Epoch = Sample.Epoch.AddHours(-6),
                    InclinationDeg = 97.4779,
                    NodeDeg = 179.6,
                    Eccentricity = 0.0011,
                    PerigeeDeg = 90,
                    MeanAnomalyDeg = 20,
                    MeanMotionRevPerDay = 15.15323725,
                    BStar = 0.00021,
                },
            },
            Assert.Single(instance.Satellites));
        Assert.Equal(
            new Target
            {
                Id = "tromso",
                Priority = 7,
                Name = "Tromsø",
                LatDeg = 69.65,
                LonDeg = 18.96,
                DurationS = 6,
                RollToleranceDeg = 1,
                Earliest = Sample.Epoch.AddHours(1),
                Deadline = Sample.Epoch.AddHours(23),
                Sensor = "optical",
            },
            instance.Targets[0]);
        Assert.Equal(Reason.NoSensor, instance.Targets[4].NoWindow);
        Assert.Equal(new Window(0, 2, 6, 35442.93, 35450.93, 27.6), instance.Windows[0]);
        Assert.Equal(new Window(0, 0, 6, 35454.68, 35460.68, 38.52, 37.52, 39.52), instance.Windows[1]);
    }

    [Fact]
    public void Each_field_of_format_2_keeps_its_meaning()
    {
        var instance = InstanceFile.Read(PathOf("instance-2.json"));
        var schedule = ScheduleFile.Read(PathOf("schedule-2.json"), instance.Epoch);

        Assert.Equal(new() { HorizonS = 50400, TimeStepS = 2, MaxObservations = 3 }, instance.Terms);
        Assert.True(instance.Satellites[0] is
        {
            IsAgile: true, MaxOffNadirDeg: 44, SwathKm: 20, ScanKmPerS: 6.5, SlewAccelDegPerS2: 0.5, MinOnS: 4,
            BatteryWh: 150, InitialBatteryWh: 140, FinalBatteryWh: 5,
            ChargeW: 130, IdleW: 55, ImagingW: 700, SlewW: 250,
        });
        Assert.True(instance.Satellites[1] is { IsAgile: false, MinLookDeg: 15, LookSide: LookSide.Right });
        Assert.Equal(new(67.3, 14.5, 67.26, 14.3), schedule.Observations[1].Aim);
        Assert.Empty(Verifier.Verify(instance, schedule));
    }

    [Fact]
    public void Areas_stations_outages_cloud_and_contacts_keep_their_meaning()
    {
        var instance = InstanceFile.Read(PathOf("instance-2-operations.json"));
        var schedule = ScheduleFile.Read(PathOf("schedule-2-operations.json"), instance.Epoch);

        Assert.True(instance.Satellites[0] is
        { Storage: 30, InitialStorage: 10, DownlinkPerS: 0.5, ContactGapS: 20, DownlinkW: 60 });
        Assert.True(instance.Satellites[1].SeesThroughCloud);
        Assert.True(instance.Targets[0] is
        { HalfLifeH: 12, LossPerDeg: 0.01, MaxOffNadirDeg: 42, MaxCloudPercent: 70, RepeatH: 6 });
        Assert.Equal(new(18.5, 69.25), instance.Targets[1].Region!.Polygons[0][1][0]);
        Assert.Equal(
            new() { Id = "Svalbard", LatDeg = 78.23, LonDeg = 15.41, MinElevationDeg = 7, Antennas = 2, SetupS = 60 },
            Assert.Single(instance.Terms.Stations));
        Assert.Equal(new("Svalbard", Sample.Epoch.AddHours(1), Sample.Epoch.AddHours(2)), instance.Terms.Outages[0]);
        Assert.Equal([40, 20], instance.Terms.Clouds!.Places.Select(place => place.PercentAt(7 * 3600)));
        Assert.Equal(("Svalbard", "fjord"), (schedule.Contacts[0].Station, Assert.Single(schedule.Areas).Id));
        Assert.Empty(Verifier.Verify(instance, schedule));
        Assert.Contains(
            Verifier.Verify(instance, schedule with { Contacts = [] }), breach => breach.Rule == Rule.Storage);
    }

    [Theory]
    [InlineData("\"latDeg\":78.23,", "", "station 1 lacks \"latDeg\"")]
    [InlineData("\"antennas\"", "\"antenas\"", "did you mean \"antennas\"?")]
    [InlineData("\"Svalbard\",\"fromUtc", "\"Kiruna\",\"fromUtc", "outage 1: there is no satellite or station")]
    [InlineData("[20,60]", "[20,160]", "forecast place 1: cloudPercent is 160")]
    [InlineData("\"timesS\":[0,50400],", "", "forecast place 1: it needs a time")]
    [InlineData("[20,69],[20,70]", "[20,70],[20,69]", "the area is not a valid multipolygon")]
    [InlineData("instance/2", "instance/1", "it needs \"format\": \"satsched-instance/2\"")]
    public void A_faulty_copy_of_them_is_refused(string part, string fault, string message)
    {
        string text = File.ReadAllText(PathOf("instance-2-operations.json")).With(part, fault);

        Assert.Contains(message, Assert.Throws<InputException>(() => InstanceFile.Read(text.Utf8(), "copy")).Message);
    }

    [Theory]
    [InlineData("instance-1.json")]
    [InlineData("instance-2.json")]
    [InlineData("instance-2-operations.json")]
    [InlineData("instance-2-replan.json")]
    public void A_stored_instance_is_written_again_byte_for_byte(string name) =>
        Assert.Equal(File.ReadAllText(PathOf(name)), FormatTwoTests.Written(InstanceFile.Read(PathOf(name))));

    [Theory]
    [InlineData("schedule-1.json", "hybrid", 10, true, 0)]
    [InlineData("schedule-1-colony.json", "iaco-tm", 3, false, 6)]
    public void A_stored_schedule_is_still_valid_and_still_tells_its_run(
        string name, string algorithm, double profit, bool hasBound, int events)
    {
        var schedule = ScheduleFile.Read(PathOf(name));
        var run = RunJson.Find(TextFile.ReadUtf8(PathOf(name)))!;

        Assert.Empty(Verifier.Verify(InstanceFile.Read(PathOf("instance-1.json")), schedule));
        Assert.Equal((profit, hasBound), (schedule.Profit, schedule.UpperBound is not null));
        Assert.Equal((algorithm, events, profit), (run.Algorithm, run.Events.Count, run.Trace[^1].Profit));
    }
}
