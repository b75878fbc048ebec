using System.Text;
using SatSched.Core;
using SatSched.Formats.Output;

namespace SatSched.Formats.Tests.Output;

public class ScheduleCsvTests
{
    [Fact]
    public void Each_captured_target_has_a_row_in_a_file_marked_as_UTF8()
    {
        var text = Write(
            [Sample.Target("T1", 7.5) with { Name = "合肥" }, Sample.Target("T2"), Sample.Target("T3")],
            new("A", 2, 9000, 9015.5, -14.25, ["T1", "T2"]),
            new("A", 3, 86400, 86405, 0, ["T3"]));

        Assert.Equal(
            "\uFEFFsatellite,orbit,observation,startUtc,endUtc,rollDeg,target,name,priority\r\n"
            + "A,2,1,2026-04-14T02:30:00.000Z,2026-04-14T02:30:15.500Z,-14.25,T1,合肥,7.5\r\n"
            + "A,2,1,2026-04-14T02:30:00.000Z,2026-04-14T02:30:15.500Z,-14.25,T2,,1\r\n"
            + "A,3,2,2026-04-15T00:00:00.000Z,2026-04-15T00:00:05.000Z,0,T3,,1\r\n",
            text);
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("@SUM(A1)", "\"'@SUM(A1)\"")]
    [InlineData("+A1", "\"'+A1\"")]
    [InlineData("-2+3", "\"'-2+3\"")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("Port \"A\", north", "\"Port \"\"A\"\", north\"")]
    public void Users_text_stays_text(string name, string cell)
    {
        var text = Write([Sample.Target(name) with { Name = name }], new Observation(name, 0, 0, 5, 0, [name]));

        Assert.Contains($"\r\n{cell},0,1,", text, StringComparison.Ordinal);
        Assert.EndsWith($",0,{cell},{cell},1\r\n", text, StringComparison.Ordinal);
    }

    private static string Write(Target[] targets, params Observation[] observations)
    {
        using var stream = new MemoryStream();
        var windows = observations.SelectMany(each => each.Targets, (each, id) => new Window(
            0, Array.FindIndex(targets, target => target.Id == id), each.Orbit, each.StartS, each.EndS, each.RollDeg));
        var instance = Sample.Instance([Sample.Satellite(observations[0].Satellite)], targets, windows);
        ScheduleCsv.Write(stream, new Plan(instance, new(0, null, [.. observations])));
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
