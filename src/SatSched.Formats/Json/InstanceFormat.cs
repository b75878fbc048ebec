using SatSched.Core;
using SatSched.Core.Fields;
using static System.FormattableString;

namespace SatSched.Formats.Json;

/// <summary>The fields that one version of the instance format has.</summary>
internal sealed class InstanceFormat(int version)
{
    public static InstanceFormat First { get; } = new(1);

    public string Name { get; } = Invariant($"satsched-instance/{version}");

    public JsonShape Shape { get; } =
        new("instance", ["satellites", "targets", "windows", "epoch"], ["format", "name", "$schema"]);

    public FieldsJson<Satellite> Satellites { get; } =
        new("satellite", SatelliteFields.All.Where(field => field.Format <= version), SatelliteFields.Blank);

    public FieldsJson<Target> Targets { get; } =
        new("target", TargetFields.All.Where(field => field.Format <= version), TargetFields.Blank);
}
