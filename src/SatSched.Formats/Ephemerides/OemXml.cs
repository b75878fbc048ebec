using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

/// <summary>Finds the segments of the OEMs in an XML file.</summary>
internal static class OemXml
{
    private static readonly string[] Components = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    public static IEnumerable<OemBlock> Read(string text, string file)
    {
        Dictionary<string, XmlPart> state = [];
        OemBlock? block = null;
        string? created = null;
        bool isInOem = false;
        foreach (var part in XmlParts.Of(text, file))
        {
            switch (part)
            {
                case { Name: "oem", Kind: not XmlPartKind.Value }:
                    (isInOem, created) = (part.Kind == XmlPartKind.Start, null);
                    break;
                case { Name: "CREATION_DATE", Kind: XmlPartKind.Value }:
                    created = part.Text;
                    break;
                case { Name: "segment", Kind: XmlPartKind.Start } when isInOem:
                    block = new(file, part.Line, created);
                    break;
                case { Name: "segment", Kind: XmlPartKind.End } when block is not null:
                    yield return block;
                    block = null;
                    break;
                case { Name: "COMMENT" }:
                    break;
                case { Parent: "metadata", Kind: XmlPartKind.Value }:
                    block?.Add(part.Name, part.Text, part.Line);
                    break;
                case { Parent: "stateVector", Kind: XmlPartKind.Value } when block is not null:
                    state[part.Name] = state.ContainsKey(part.Name)
                        ? throw block.Fault(part.Line, $"the stateVector has {Excerpt.Of(part.Name)} twice")
                        : part;
                    break;
                case { Name: "stateVector", Kind: XmlPartKind.End } when block is not null:
                    AddState(block, state, part.Line);
                    state.Clear();
                    break;
                case { Name: "EPOCH" or "X", Parent: not "covarianceMatrix", Kind: XmlPartKind.Value }
                    when block is not null:
                    throw block.Fault(part.Line, $"{part.Name} stands outside a stateVector");
            }
        }
    }

    private static void AddState(OemBlock block, Dictionary<string, XmlPart> state, int line)
    {
        var epoch = Part("EPOCH");
        block.AddState(epoch.Line, epoch.Text, Array.ConvertAll(Components, name => NumberOf(Part(name))));

        XmlPart Part(string name) =>
            state.TryGetValue(name, out var part) ? part : throw block.Fault(line, $"the stateVector has no {name}");

        double NumberOf(XmlPart part) =>
            block.NumberOf(part.Text, part.Line) / (part.Unit?.ToUpperInvariant(), IsSpeed: part.Name.Length > 1) switch
            {
                (null or "", _) or ("KM", false) or ("KM/S", true) => 1,
                ("M", false) or ("M/S", true) => 1000,
                var (_, isSpeed) => throw block.Fault(
                    part.Line, $"{part.Name} is in {Excerpt.Of(part.Unit!)}, but must be in km{(isSpeed ? "/s" : "")}"),
            };
    }
}
