using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tables;

/// <summary>Reads which satellites to plan, and what each can do.</summary>
internal static class FleetTable
{
    private static readonly Column Id = new(
        ColumnKind.Text, "id", "satellite id", "satellite", "name", "object name", "norad cat id", "卫星", "编号", "名称")
    {
        Required = true,
    };

    private static readonly Column Fov = Figure("fovDeg", "fov", "field of view", "视场角");
    private static readonly Column MaxRoll = Figure("maxRollDeg", "max roll", "最大侧摆角");
    private static readonly Column SlewRate = Figure("slewRateDegPerS", "slew rate", "slew rate deg/s", "侧摆速率");
    private static readonly Column Settle = Figure("settleS", "settle", "settle time", "稳定时间");
    private static readonly Column MaxOn = Figure("maxOnS", "max on", "max on time", "最长开机时间");
    private static readonly Column StorageRate = Figure("storagePerS");
    private static readonly Column EnergyRate = Figure("energyPerS");
    private static readonly Column SlewEnergy = Figure("energyPerDeg");
    private static readonly Column Storage = Figure("storage", "存储容量");
    private static readonly Column OrbitStorage = Figure("storagePerOrbit");
    private static readonly Column OrbitEnergy = Figure("energyPerOrbit");
    private static readonly Column OrbitObservations = Figure("maxObservationsPerOrbit");

    private static readonly Column Sensor =
        new(ColumnKind.Text, "sensor", "sensor type", "传感器", "载荷类型") { MostSlips = 1 };

    private static readonly Column LeastSun = Figure("minSunElevationDeg", "min sun elevation", "最小太阳高度角");

    /// <summary>What every satellite has some figure for, so that a default is a guess and gets a warning.</summary>
    private static readonly Column[] Essentials = [Fov, MaxRoll, SlewRate, Settle, MaxOn];

    private static readonly Column[] Columns =
    [
        Id, .. Essentials, Sensor, LeastSun,
        StorageRate, EnergyRate, SlewEnergy, Storage, OrbitStorage, OrbitEnergy, OrbitObservations,
    ];

    public static ImmutableArray<Spacecraft> Read(string path, List<CatalogEntry> catalog, Action<string> warn) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, catalog, warn);

    public static ImmutableArray<Spacecraft> Parse(
        byte[] content, string file, List<CatalogEntry> catalog, Action<string> warn)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxSatellites, warn);
        var lookup = new CatalogLookup(catalog);
        var rowsByName = new Dictionary<string, SheetRow>();
        var fleet = ImmutableArray.CreateBuilder<Spacecraft>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            var entry = lookup.Find(table.RequiredText(row, Id), cause => table.Fault(row, cause));
            if (!rowsByName.TryAdd(entry.Name, row))
            {
                throw table.Fault(row, $"{Excerpt.Of(entry.Name)} is already listed on {rowsByName[entry.Name].Place}");
            }

            fleet.Add(new Spacecraft(SatelliteOf(table, row, entry.Name), entry.Elements));
        }

        var unstated = Array.FindAll(Essentials, column => table.Rows.Exists(row => table.Text(row, column) is null));
        if (unstated.Length > 0)
        {
            warn($"{file}: defaults are used where these are not given: "
                + string.Join(", ", unstated.Select(column => column.Name)));
        }

        return fleet.MoveToImmutable();
    }

    private static Satellite SatelliteOf(Table table, SheetRow row, string id)
    {
        var usual = DefaultSatellite.Named(id);
        var satellite = new Satellite
        {
            Id = id,
            FovDeg = table.Number(row, Fov) ?? usual.FovDeg,
            MaxRollDeg = table.Number(row, MaxRoll) ?? usual.MaxRollDeg,
            SlewRateDegPerS = table.Number(row, SlewRate) ?? usual.SlewRateDegPerS,
            SettleS = table.Number(row, Settle) ?? usual.SettleS,
            MaxOnS = table.Number(row, MaxOn) ?? usual.MaxOnS,
            Sensor = table.Text(row, Sensor),
            MinSunElevationDeg = table.Number(row, LeastSun),
            StoragePerS = table.Number(row, StorageRate) ?? 1,
            EnergyPerS = table.Number(row, EnergyRate) ?? 1,
            EnergyPerDeg = table.Number(row, SlewEnergy) ?? 0,
            Storage = table.Number(row, Storage),
            StoragePerOrbit = table.Number(row, OrbitStorage),
            EnergyPerOrbit = table.Number(row, OrbitEnergy),
            MaxObservationsPerOrbit = table.Number(row, OrbitObservations) switch
            {
                null => null,
                >= 0 and <= int.MaxValue and double count when double.IsInteger(count) => (int)count,
                _ => throw table.Fault(row, OrbitObservations, "which is not a count"),
            },
        };
        return InstanceChecks.FaultOf(satellite) is { } cause ? throw table.Fault(row, cause) : satellite;
    }

    private static Column Figure(params string[] headings) => new(ColumnKind.Number, headings);
}
