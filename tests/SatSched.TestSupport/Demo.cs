namespace SatSched.TestSupport;

/// <summary>A tiny instance and its best schedule, as files hold them.</summary>
internal static class Demo
{
    /// <summary>Flags of `generate` for agile and rolling satellites, with swaths and batteries.</summary>
    public const string MixedFleet = "--pointing mixed --limits battery --swath 20";

    /// <summary>Flags of `generate` for that fleet with areas, stations, outages, cloud and varying worth.</summary>
    public const string Operations = MixedFleet + " --areas 3 --stations 2 --outages 2 --cloud 40 --worth varying";

    public const string Instance = """
        {"format": "satsched-instance/1", "name": "demo", "epoch": "2026-04-14T00:00:00Z",
         "satellites": [{"id": "A", "fovDeg": 5, "maxRollDeg": 35, "slewRateDegPerS": 1, "settleS": 10, "maxOnS": 120,
                         "energyPerDeg": 0.5, "storage": 600, "energyPerOrbit": 260}],
         "targets": [{"id": "T1", "priority": 7, "name": "Tromsø", "latDeg": 69.65, "lonDeg": 18.96},
                     {"id": "T2", "priority": 3}],
         "windows": [{"satellite": "A", "target": "T1", "orbit": 2, "startS": 9000, "endS": 9008, "rollDeg": -12},
                     {"satellite": "A", "target": "T2", "orbit": 2, "startS": 9005, "endS": 9015, "rollDeg": -15,
                      "minRollDeg": -16, "maxRollDeg": -14}]}
        """;

    public const string Schedule = """
        {"format": "satsched-schedule/1", "profit": 10, "upperBound": 10,
         "observations": [
          {"satellite": "A", "orbit": 2, "startS": 9000, "endS": 9015, "rollDeg": -14, "targets": ["T1", "T2"]}]}
        """;

    /// <summary>The text with a part replaced. The part must be there, so that a stale test cannot pass.</summary>
    public static string With(this string text, string part, string replacement)
    {
        Xunit.Assert.Contains(part, text, StringComparison.Ordinal);
        return text.Replace(part, replacement, StringComparison.Ordinal);
    }
}
