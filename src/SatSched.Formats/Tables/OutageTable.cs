using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tables;

/// <summary>Reads when satellites and stations do nothing.</summary>
/// <param name="catalog">All satellites of the orbits file, planned or not.</param>
internal sealed class OutageTable(List<CatalogEntry> catalog, IEnumerable<string> fleet, IEnumerable<string> stations)
{
    private static readonly Column Id =
        new(ColumnKind.Text, ["id", "satellite or station", "asset", "resource", "name", "satellite", "station", "编号",
            "norad id", "norad cat id"])
        { Required = true };

    private static readonly Column From =
        new(ColumnKind.Text, "fromUtc", "from", "start utc", "start", "start time", "begin", "开始时间")
        { Required = true };

    private static readonly Column To =
        new(ColumnKind.Text, "toUtc", "to", "end utc", "end", "end time", "until", "stop", "结束时间") { Required = true };

    private readonly CatalogLookup _lookup = new(catalog);
    private readonly HashSet<string> _fleet = [.. fleet];
    private readonly List<string> _stations = [.. stations];

    public ImmutableArray<Outage> Read(string path, Action<string> warn, TableReading? reading = null) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, warn, reading);

    /// <summary>Those of the satellites and stations that are planned, under the ids that the instance has.</summary>
    public ImmutableArray<Outage> Parse(byte[] content, string file, Action<string> warn, TableReading? reading = null)
    {
        var table = Table.Parse(content, file, [Id, From, To], Scenario.MaxOutages, warn, mayBeEmpty: true, reading);
        Dictionary<string, string?> ids = [];
        var outages = ImmutableArray.CreateBuilder<Outage>();
        table.ReadRows((row, _) =>
        {
            string name = table.RequiredText(row, Id);
            if (!ids.TryGetValue(name, out string? id))
            {
                ids[name] = id = IdOf(name, cause => warn($"{file}: {row.Place}: {cause}"), Fault);
            }

            var outage = new Outage(id ?? name, table.RequiredTime(row, From), table.RequiredTime(row, To));
            table.CheckEnd(row, To);
            if (SurroundingChecks.FaultOf(outage) is { } fault)
            {
                throw Fault(fault);
            }

            if (id is not null)
            {
                outages.Add(outage);
            }

            Exception Fault(string cause) => table.Fault(row, cause);
        });

        return outages.ToImmutable();
    }

    /// <summary>Null for what is not planned. A slip is refused, since the plan would use what is out.</summary>
    private string? IdOf(string name, Action<string> warn, Func<string, Exception> fault)
    {
        string? station = _stations.Contains(name)
            ? name
            : _stations.FindAll(id => Spelling.Key(id) == Spelling.Key(name)) is [var only] ? only : null;
        if (_fleet.Contains(name) && station == name)
        {
            warn($"{Excerpt.Of(name)} is both a satellite and a station, and both are out");
        }

        if (_fleet.Contains(name) || station is not null)
        {
            return _fleet.Contains(name) ? name : station;
        }

        if (_lookup.Knows(name))
        {
            string satellite = _lookup.Find(name, fault).Name;
            return _fleet.Contains(satellite) ? satellite : Unused("is not in the fleet");
        }

        return Misspelling.Of(name, _fleet.Concat(_stations)) is { } meant
                ? throw fault($"there is no satellite or station {Excerpt.Of(name)}; did you mean {Excerpt.Of(meant)}?")
            : _stations.Count > 0 ? throw fault($"there is no satellite or station {Excerpt.Of(name)}")
            : Unused("is no satellite, and no stations are given");

        string? Unused(string cause)
        {
            warn($"{Excerpt.Of(name)} {cause}, so its outages are not used");
            return null;
        }
    }
}
