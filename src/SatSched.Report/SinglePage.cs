using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace SatSched.Report;

/// <summary>Joins a page's embedded sources into one document that loads nothing else.</summary>
internal sealed partial class SinglePage
{
    private readonly Assembly _home;
    private readonly string _body;
    private readonly string _script;
    private readonly string _style;

    /// <param name="home">Holds the sources under their file names, but for those that the report shares.</param>
    /// <param name="name">That of the page's .html, its .css and its first .js module.</param>
    /// <param name="libraries">Scripts and style sheets to put before the page's own.</param>
    public SinglePage(Assembly home, string name, params string[] libraries)
    {
        _home = home;
        _body = Source($"{name}.html");
        _script = string.Concat([.. Libraries(".js"), .. Modules($"{name}.js", [])]);
        _style = string.Concat([.. Libraries(".css"), Source("base.css"), Source($"{name}.css")]);

        IEnumerable<string> Libraries(string extension) =>
            libraries.Where(file => Path.GetExtension(file) == extension).Select(Source);
    }

    /// <summary>A content security policy that admits these pages' own scripts and styles, and nothing else.</summary>
    public static string PolicyFor(params SinglePage[] pages) =>
        $"default-src 'none'; script-src {string.Join(' ', pages.Select(page => HashOf(page._script)))}; "
        + $"style-src {string.Join(' ', pages.Select(page => HashOf(page._style)))}; "
        + "img-src data:; base-uri 'none'; form-action 'none'";

    public string Source(string file)
    {
        using var reader = new StreamReader(
            _home.GetManifestResourceStream(file)
            ?? typeof(SinglePage).Assembly.GetManifestResourceStream(file)
            ?? throw new FileNotFoundException("A page's source is not embedded.", file));

        // A browser hashes a script with its line ends made so.
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    /// <param name="head">More markup for the head.</param>
    /// <param name="data">The text of the element #data. It must hold no markup, and so no users' text.</param>
    public string Html(string head, string data) => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        {head}
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>SatSched</title>
        <link rel="icon" href="data:,">
        <style>{_style}</style>
        <script id="data" type="text/plain">{data}</script>
        <script type="module">{_script}</script>
        </head>
        {_body}</html>

        """;

    private static string HashOf(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    [GeneratedRegex("""^import \{[\w\s,]+\} from "[\w./]*/(?<file>\w+\.js)";\n|^export """, RegexOptions.Multiline)]
    private static partial Regex Linkage();

    /// <summary>Each module after those it imports. They come to share one scope, so their names must differ.</summary>
    private IEnumerable<string> Modules(string file, HashSet<string> seen)
    {
        var source = Source(file);
        var imports = Linkage().Matches(source).SelectMany(link => link.Groups["file"].Captures).Select(to => to.Value);
        return [.. imports.Where(seen.Add).SelectMany(other => Modules(other, seen)), Linkage().Replace(source, "")];
    }
}
