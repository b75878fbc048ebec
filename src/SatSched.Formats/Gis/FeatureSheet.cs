using System.Globalization;
using SatSched.Core;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>
/// Lays features out as a table: a point's coordinates, then a column for each property. Any other geometry leaves the
/// coordinates blank, and is the row's <see cref="SheetRow.Shape"/>.
/// </summary>
internal static class FeatureSheet
{
    private const int MaxProperties = 500;
    private const int Latitude = 0;
    private const int Longitude = 1;

    public static Sheet Of(IEnumerable<Feature> source, string file, int maxRows)
    {
        var features = source.Take(maxRows + 1).ToList();
        if (features.Count > maxRows)
        {
            throw new InputException(file, null, $"it has more than the limit of {maxRows} features");
        }

        var names = features.SelectMany(feature => feature.Properties).Select(property => property.Name).Distinct()
            .Where(name => Spelling.Key(name) is not ("LATDEG" or "LONDEG")).Take(MaxProperties + 1).ToList();
        if (names.Count > MaxProperties || (long)names.Count * features.Count > Sheet.MaxCells)
        {
            throw new InputException(
                file, null, $"it has more than the limit of {MaxProperties} properties or {Sheet.MaxCells} values");
        }

        // The features' own ids serve unless a property does.
        bool usesOwnIds = !names.Exists(name => Spelling.Key(name) == "ID")
            && features.TrueForAll(feature => feature.Id.Length > 0);
        string[] headings = ["latDeg", "lonDeg", .. names, .. usesOwnIds ? ["id"] : Array.Empty<string>()];
        var places = headings.Index().ToDictionary(heading => heading.Item, heading => heading.Index);
        List<SheetRow> rows = [new(0, headings) { Place = "the features' properties" }];
        foreach (var feature in features)
        {
            string[] cells = [.. Enumerable.Repeat("", headings.Length)];
            foreach (var (name, cell) in feature.Properties)
            {
                if (places.GetValueOrDefault(name) is > Longitude and int place)
                {
                    cells[place] = cell;
                }
            }

            cells[^1] = usesOwnIds ? feature.Id : cells[^1];
            var point = feature.Spelt ?? (feature.Shape.Point is var (lon, lat) ? (CellOf(lon), CellOf(lat)) : null);
            (cells[Longitude], cells[Latitude]) = point ?? ("", "");
            rows.Add(new(rows.Count, cells) { Place = feature.Place, Shape = point is null ? feature.Shape : null });
        }

        return features.Count > 0
            ? new Sheet(file, rows, '.')
            : throw new InputException(file, null, "it has no features");
    }

    public static string CellOf(double number) => Numeral.BeyondDoubt(number.ToString(CultureInfo.InvariantCulture));
}
