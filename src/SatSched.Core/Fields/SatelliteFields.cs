using SatSched.Core.Ephemerides;
using static SatSched.Core.Fields.Bounds;
using static SatSched.Core.Fields.WordField;
using Number = SatSched.Core.Fields.NumberField<SatSched.Core.Satellite>;
using Text = SatSched.Core.Fields.Field<SatSched.Core.Satellite, string?>;
using Word = SatSched.Core.Fields.WordField<SatSched.Core.Satellite>;

namespace SatSched.Core.Fields;

/// <summary>A satellite's fields, in the order in which they are written.</summary>
internal static class SatelliteFields
{
    private static readonly Scope<Satellite> Rolling = new(s => !s.IsAgile, "an agile satellite");
    private static readonly Scope<Satellite> Agile = new(s => s.IsAgile, "a rolling satellite");
    private static readonly Scope<Satellite> Battery = new(s => s.BatteryWh > 0, "a satellite without batteryWh");

    /// <summary>With no field given.</summary>
    public static Satellite Blank { get; } =
        new() { Id = "", FovDeg = 0, MaxRollDeg = 0, SlewRateDegPerS = 0, SettleS = 0, MaxOnS = 0 };

    public static Text Id { get; } = new("id", s => s.Id, (s, v) => s with { Id = v! })
    { Aliases = ["satellite id", "satellite", "name", "object name", "norad cat id", "卫星", "编号", "名称"] };

    public static Number MaxRoll { get; } =
        new("maxRollDeg", new(0, 180), s => s.MaxRollDeg, (s, v) => s with { MaxRollDeg = v })
        { Scope = Rolling, Guess = 30, Aliases = ["max roll", "最大侧摆角"] };

    public static Number MaxOffNadir { get; } =
        new("maxOffNadirDeg", new(0, 180), s => s.MaxOffNadirDeg, (s, v) => s with { MaxOffNadirDeg = v })
        { Format = 2, Scope = Agile, Guess = 30, Aliases = ["max look angle", "max pointing angle"] };

    public static Number Swath { get; } = new("swathKm", new(0, 5000), s => s.SwathKm, (s, v) => s with { SwathKm = v })
    { Format = 2, Scope = Agile };

    public static Field<Satellite>[] All { get; } =
    [
        Id,
        new Word("pointing", WordsOf<Pointing>(), s => (int)s.Pointing, (s, v) => s with { Pointing = (Pointing)v })
        { Format = 2 },
        new Number("fovDeg", new(0, 180), s => s.FovDeg, (s, v) => s with { FovDeg = v })
        { Scope = Rolling, Guess = 4, Aliases = ["fov", "field of view", "视场角"] },
        MaxRoll,
        new Number("minLookDeg", new(0, 180), s => s.MinLookDeg, (s, v) => s with { MinLookDeg = v })
        { Format = 2, Scope = Rolling, AtMost = s => s.IsAgile ? null : s.MaxRollDeg },
        new Word("lookSide", WordsOf<LookSide>(), s => (int)s.LookSide, (s, v) => s with { LookSide = (LookSide)v })
        { Format = 2, Scope = Rolling },
        MaxOffNadir,
        Swath,
        new Number("scanKmPerS", Amount, s => s.ScanKmPerS, (s, v) => s with { ScanKmPerS = v })
        { Format = 2, Scope = Agile, Aliases = ["scan km/s"] },
        new Number("slewRateDegPerS", Positive, s => s.SlewRateDegPerS, (s, v) => s with { SlewRateDegPerS = v })
        { Guess = 1, Aliases = ["slew rate", "slew rate deg/s", "max slew rate", "侧摆速率"] },
        new Number("slewAccelDegPerS2", Positive, s => s.SlewAccelDegPerS2, (s, v) => s with { SlewAccelDegPerS2 = v })
        { Format = 2, Aliases = ["slew accel deg/s2"] },
        new Number("settleS", Amount, s => s.SettleS, (s, v) => s with { SettleS = v })
        { Guess = 10, Aliases = ["settle", "settle time", "稳定时间"] },
        new Number("maxOnS", Positive, s => s.MaxOnS, (s, v) => s with { MaxOnS = v })
        { Guess = 120, Aliases = ["max on", "max on time", "max imaging time", "最长开机时间"] },
        new Number("minOnS", Amount, s => s.MinOnS, (s, v) => s with { MinOnS = v })
        { Format = 2, AtMost = s => s.MaxOnS },
        new Number("storagePerS", Amount, s => s.StoragePerS, (s, v) => s with { StoragePerS = v }),
        new Number("energyPerS", Amount, s => s.EnergyPerS, (s, v) => s with { EnergyPerS = v }) { Scope = Rolling },
        new Number("energyPerDeg", Amount, s => s.EnergyPerDeg, (s, v) => s with { EnergyPerDeg = v })
        { Scope = Rolling },
        new Number("storage", Amount, s => s.Storage, (s, v) => s with { Storage = v }) { Aliases = ["存储容量"] },
        new Number("initialStorage", Amount, s => s.InitialStorage, (s, v) => s with { InitialStorage = v })
        { Format = 2, AtMost = s => s.Storage },
        new Number("downlinkPerS", Positive, s => s.DownlinkPerS, (s, v) => s with { DownlinkPerS = v == 0 ? null : v })
        { Format = 2 },
        new Number("contactGapS", Amount, s => s.ContactGapS, (s, v) => s with { ContactGapS = v }) { Format = 2 },
        new Number("storagePerOrbit", Amount, s => s.StoragePerOrbit, (s, v) => s with { StoragePerOrbit = v }),
        new Number("energyPerOrbit", Amount, s => s.EnergyPerOrbit, (s, v) => s with { EnergyPerOrbit = v })
        { Scope = Rolling },
        new Number(
            "maxObservationsPerOrbit",
            Amount,
            s => s.MaxObservationsPerOrbit,
            (s, v) => s with { MaxObservationsPerOrbit = (int)v })
        { IsCount = true },
        new Number("batteryWh", Positive, s => s.BatteryWh, (s, v) => s with { BatteryWh = v }) { Format = 2 },
        new Number("initialBatteryWh", Amount, s => s.InitialBatteryWh, (s, v) => s with { InitialBatteryWh = v })
        { Format = 2, Scope = Battery, AtMost = s => s.BatteryWh },
        new Number("finalBatteryWh", Amount, s => s.FinalBatteryWh, (s, v) => s with { FinalBatteryWh = v })
        { Format = 2, Scope = Battery, AtMost = s => s.BatteryWh },
        Power("chargeW", s => s.ChargeW, (s, v) => s with { ChargeW = v }),
        Power("idleW", s => s.IdleW, (s, v) => s with { IdleW = v }),
        Power("imagingW", s => s.ImagingW, (s, v) => s with { ImagingW = v }),
        Power("slewW", s => s.SlewW, (s, v) => s with { SlewW = v }),
        Power("downlinkW", s => s.DownlinkW, (s, v) => s with { DownlinkW = v }),
        new Text("sensor", s => s.Sensor, (s, v) => s with { Sensor = v })
        { MostSlips = 1, Aliases = ["sensor type", "传感器", "载荷类型"] },
        new Word(
            "seesThroughCloud",
            ["no", "yes"],
            s => s.SeesThroughCloud ? 1 : 0,
            (s, v) => s with { SeesThroughCloud = v == 1 })
        { Format = 2 },
        new Number(
            "minSunElevationDeg", new(-90, 90), s => s.MinSunElevationDeg, (s, v) => s with { MinSunElevationDeg = v })
        { Aliases = ["min sun elevation", "最小太阳高度角"] },
        new Field<Satellite, ElementSet?>("elements", s => s.Elements, (s, v) => s with { Elements = v })
        { Aliases = null },
        new Field<Satellite, Ephemeris?>("ephemeris", s => s.Ephemeris, (s, v) => s with { Ephemeris = v })
        { Aliases = null, Format = 2 },
    ];

    private static Number Power(string name, Func<Satellite, double?> get, Func<Satellite, double, Satellite> set) =>
        new(name, Amount, get, set) { Format = 2, Scope = Battery };
}
