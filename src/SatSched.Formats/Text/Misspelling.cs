namespace SatSched.Formats.Text;

/// <summary>Finds the field or flag that someone probably meant.</summary>
internal static class Misspelling
{
    /// <summary>The nearest name, if it is a slip or two away (fewer for short names), or null.</summary>
    public static string? Of(string typed, IEnumerable<string> names) => names
        .Select(name => (Name: name, Slips: Spelling.Distance(Spelling.Key(typed), Spelling.Key(name))))
        .Where(match => match.Slips <= Math.Min(2, (match.Name.Length + 1) / 4))
        .OrderBy(match => match.Slips)
        .FirstOrDefault().Name;
}
