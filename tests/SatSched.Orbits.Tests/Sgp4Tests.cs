using System.Globalization;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Formats.Elements;
using Xunit.Abstractions;

namespace SatSched.Orbits.Tests;

public class Sgp4Tests(ITestOutputHelper output)
{
    [ReferenceFact]
    public void Every_near_Earth_verification_case_matches_within_a_millimetre()
    {
        var cases = VerificationCases().Where(entry => entry.Orbit.PeriodMinutes < Sgp4.DeepSpaceMinutes).ToList();
        var errors = (
            from entry in cases
            from row in entry.Rows
            let motion = entry.Orbit.At(row[0])!.Value.Inertial
            select (
                Km: (motion.Position - new Vector(row[1], row[2], row[3])).Length,
                KmPerS: (motion.Velocity - new Vector(row[4], row[5], row[6])).Length)).ToList();

        output.WriteLine($"{errors.Count} states, worst {errors.Max(error => error.Km) * 1e6:F4} mm");
        Assert.Equal(
            ["5", "6251", "22312", "28057", "28350", "28872", "29141", "29238", "88888"],
            cases.Select(entry => entry.Number));
        Assert.InRange(errors.Max(error => error.Km), 0, 1e-6);
        Assert.InRange(errors.Max(error => error.KmPerS), 0, 1e-8);
    }

    [ReferenceTheory]
    [InlineData("22312", 494.2028672)]
    [InlineData("28350", 1560)]
    [InlineData("28872", 55)]
    [InlineData("29141", 440)]
    public void A_decaying_case_ends_where_its_published_states_do(string number, double minutes) =>
        Assert.Null(VerificationCases().First(entry => entry.Number == number).Orbit.At(minutes));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(180, 0)]
    [InlineData(90, 0)]
    [InlineData(63.4349, 0.05)]
    [InlineData(98, 0.001)]
    public void The_velocity_is_the_rate_of_the_position(double inclinationDeg, double eccentricity)
    {
        var orbit = new Sgp4(Scenes.Polar with { InclinationDeg = inclinationDeg, Eccentricity = eccentricity });

        Assert.All(Enumerable.Range(0, 20), step =>
        {
            double minutes = 73 * step;
            var secondsWorth = At(minutes + (0.5 / 60)).Position - At(minutes - (0.5 / 60)).Position;
            Assert.InRange((secondsWorth - At(minutes).Velocity).Length, 0, 0.001);
        });

        Motion At(double minutes) => orbit.At(minutes)!.Value.Inertial;
    }

    private static IEnumerable<(string Number, Sgp4 Orbit, double[][] Rows)> VerificationCases()
    {
        var sets = TleReader.Read(File.ReadAllText(ReferenceData.PathOf("data/sgp4/SGP4-VER.TLE")), "cases", _ => { });
        string[] blocks = File.ReadAllText(ReferenceData.PathOf("data/sgp4/tcppver.out")).Split(" xx")[1..];
        Assert.Equal(sets.Count, blocks.Length);
        return sets.Zip(blocks, (set, block) => (set.Number, new Sgp4(set.Elements), RowsOf(block)));
    }

    private static double[][] RowsOf(string block) =>
    [
        .. from line in block.Split('\n')
           let cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
           where cells.Length >= 7
           select Array.ConvertAll(cells[..7], cell => double.Parse(cell, CultureInfo.InvariantCulture)),
    ];
}
