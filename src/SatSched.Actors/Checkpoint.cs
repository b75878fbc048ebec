using System.Security.Cryptography;
using SatSched.Core;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>A search between two iterations: a version, the solver's build, the trace and the state.</summary>
internal sealed record Checkpoint(byte[] Bytes)
{
    private const int Version = 1;

    /// <summary>
    /// Changes with any change to the solver, or to the orbits that it flies. Another build may lay its state out
    /// otherwise, or decide otherwise, and a job that two builds shared would end with the schedule of neither.
    /// </summary>
    public static Guid SolverBuild { get; } = new(SHA256.HashData(
        [.. BuildOf(typeof(ISearch)), .. BuildOf(typeof(Instance))]).AsSpan(0, 16));

    /// <param name="search">Between iterations.</param>
    /// <param name="trace">Its last point is the present.</param>
    public static Checkpoint Of(ISearch search, IEnumerable<SearchProgress> trace)
    {
        var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes))
        {
            writer.Write(Version);
            writer.Write(SolverBuild.ToByteArray());
            writer.WriteArray<Point>(
                [.. trace.Select(at => new Point(at.Seconds, at.Iterations, at.Profit, at.UpperBound ?? double.NaN))]);
            search.Save(writer);
        }

        return new Checkpoint(bytes.ToArray());
    }

    /// <returns>The trace. Null if this build cannot read it, and then the search is of no further use.</returns>
    public SearchProgress[]? Restore(ISearch search)
    {
        using var reader = new BinaryReader(new MemoryStream(Bytes));
        try
        {
            if (reader.ReadInt32() != Version || new Guid(reader.ReadBytes(16)) != SolverBuild)
            {
                return null;
            }

            var trace = Array.ConvertAll(reader.ReadArray<Point>(), at => new SearchProgress(
                at.Seconds, (int)at.Iterations, at.Profit, double.IsNaN(at.UpperBound) ? null : at.UpperBound));
            search.Restore(reader);
            return reader.BaseStream.Position == Bytes.Length ? trace : null;
        }
        catch (Exception)
        {
            // Damage can show as any exception, and starting from the seed gives the same schedule.
            return null;
        }
    }

    private static byte[] BuildOf(Type type) => type.Module.ModuleVersionId.ToByteArray();

    private readonly record struct Point(double Seconds, long Iterations, double Profit, double UpperBound);
}
