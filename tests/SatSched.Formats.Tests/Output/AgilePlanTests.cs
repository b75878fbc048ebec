using System.Globalization;
using System.Text;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Formats.Tests.Json;

namespace SatSched.Formats.Tests.Output;

public class AgilePlanTests
{
    /// <summary>The aims' angles were worked out apart from this code, on positions from Python's sgp4.</summary>
    [Theory]
    [InlineData(1, "tromso", 7, 38.276, 20.844, 38.346, 17.786)]
    [InlineData(2, "kvaloya", 2, 38.276, 20.844, 38.346, 17.786)]
    [InlineData(3, "bodo", 3, -36.280, -19.527, -35.857, -22.172)]
    [InlineData(4, "bergen", 5, 43.59, 0, 43.59, 0)]
    public void The_table_gives_the_attitude_at_both_ends(
        int row, string target, double worth, double rollDeg, double pitchDeg, double endRollDeg, double endPitchDeg)
    {
        using var stream = new MemoryStream();

        ScheduleCsv.Write(stream, Stored());

        string[] lines = Encoding.UTF8.GetString(stream.ToArray()).Split("\r\n"), cells = lines[row].Split(',');
        Assert.EndsWith(",name,priority,pitchDeg,endRollDeg,endPitchDeg,worth,deliveredUtc,station", lines[0]);
        Assert.Equal([target, "", ""], [cells[6], .. cells[13..]]);
        Assert.Equal(
            [rollDeg, pitchDeg, endRollDeg, endPitchDeg, worth],
            cells[9..13].Prepend(cells[5]).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            (expected, actual) => Math.Abs(expected - actual) < 0.003);
    }

    /// <summary>Without charging, 14 hours take 70 Wh, the observations about 6, and one more orbit 7.92.</summary>
    [Theory]
    [InlineData("80", true)]
    [InlineData("90", false)]
    public void A_battery_that_would_not_last_another_orbit_is_warned_of(string initialWh, bool warns)
    {
        var plan = Stored(text => text.With(
            "140,\"finalBatteryWh\":5,\"chargeW\":130,\"idleW\":55", $"{initialWh},\"idleW\":5"));

        var warnings = BatteryWarnings.Of(plan).ToList();

        Assert.Empty(Verifier.Verify(plan.Instance, plan.Schedule));
        Assert.Equal(warns ? 1 : 0, warnings.Count);
        Assert.All(warnings, warning => Assert.Matches("^satellite 'KESTREL-1' .* needs 7.92 to idle", warning));
    }

    [Theory]
    [InlineData("\"swathKm\":20,", nameof(BoundScope.OfferedStares))]
    [InlineData("\"scanKmPerS\":6.5,", nameof(BoundScope.OfferedStares))]
    [InlineData("\"swathKm\":20,\"scanKmPerS\":6.5,", nameof(BoundScope.EverySchedule))]
    public void A_swath_or_a_scan_narrows_what_the_bound_is_for(string removed, string scope) =>
        Assert.Equal(scope, BoundScopes.Of(Stored(text => text.With(removed, "")).Instance).ToString());

    private static Plan Stored(Func<string, string>? edit = null)
    {
        string text = File.ReadAllText(StoredFileTests.PathOf("instance-2.json"));
        return new(
            InstanceFile.Read((edit?.Invoke(text) ?? text).Utf8(), null),
            ScheduleFile.Read(StoredFileTests.PathOf("schedule-2.json")));
    }
}
