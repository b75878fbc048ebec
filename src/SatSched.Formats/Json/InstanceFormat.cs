using SatSched.Core;
using SatSched.Core.Fields;

namespace SatSched.Formats.Json;

/// <summary>The fields that one version of the instance format has.</summary>
internal sealed class InstanceFormat(int version)
{
    public const string Kind = "instance";

    private static readonly InstanceFormat[] All = [new(1), new(2)];

    public int Version => version;

    public string Name => FormatVersion.Name(Kind, version);

    public JsonShape Shape { get; } = new(
        Kind,
        ["satellites", "targets", "windows", "epoch"],
        [
            "format", "name", "$schema",
            .. TermFields.All.Where(term => term.Format <= version).Select(term => term.Name),
            .. version > 1 ? SurroundingsJson.Names.Concat(ReplanJson.Names) : [],
        ]);

    public FieldsJson<Satellite> Satellites { get; } =
        new("satellite", SatelliteFields.All.Where(each => each.Format <= version), SatelliteFields.Blank);

    public FieldsJson<Target> Targets { get; } =
        new("target", TargetFields.All.Where(each => each.Format <= version), TargetFields.Blank);

    public static InstanceFormat Of(int version) => All[version - 1];

    /// <summary>The oldest version in which such an object has the field, or null.</summary>
    public static InstanceFormat? Introducing(string kind, string field) => Array.Find(All, format =>
        new[] { format.Shape, format.Satellites.Shape, format.Targets.Shape }
            .Any(shape => shape.Kind == kind && shape.Names.Contains(field)));
}
