using SatSched.Cli.Terminal;
using SatSched.Formats.Json;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Cli.Listings;

/// <summary>Adds to a summary which heading was taken for which column.</summary>
internal sealed class ColumnSummary(List<ColumnUse> uses, IListable rest) : IListable
{
    public void WriteText(TextWriter writer)
    {
        rest.WriteText(writer);
        if (uses.Count > 0)
        {
            writer.WriteLine();
        }

        foreach (var file in uses.GroupBy(use => use.File))
        {
            var taken = file.Select(use => $"{Excerpt.Of(use.Heading)} as {use.Column}");
            writer.WriteLine(Printable.Of($"Columns   {file.Key}: {string.Join(", ", taken)}"));
        }
    }

    public void WriteJson(JsonLayout layout)
    {
        rest.WriteJson(layout);
        if (uses.Count > 0)
        {
            layout.List("columns", uses, (json, use) =>
            {
                json.WriteString("file"u8, use.File);
                json.WriteString("column"u8, use.Column);
                json.WriteString("heading"u8, use.Heading);
            });
        }
    }
}
