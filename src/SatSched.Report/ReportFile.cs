using System.IO.Compression;
using System.Text;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A verified schedule as one page that works offline. docs/report.md describes it.</summary>
internal static class ReportFile
{
    public static SinglePage Page { get; } =
        new(typeof(ReportFile).Assembly, "report", "libraries.js", "world.js", "libraries.css");

    public static void Write(Stream stream, Plan plan) => Write(stream, plan, Ground.Of(plan));

    public static void Write(Stream stream, Plan plan, Ground ground)
    {
        // Packed, the data is a fraction of its size, and no name in it can be taken for markup.
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            new ReportData(plan, ground).Write(gzip);
        }

        var head = $"""
            <meta http-equiv="Content-Security-Policy" content="{SinglePage.PolicyFor(Page)}">
            <!-- The licences of the libraries in this page.

            {Page.Source("LICENSES.txt")}-->
            """;
        stream.Write(Encoding.UTF8.GetBytes(Page.Html(head, Convert.ToBase64String(packed.ToArray()))));
    }
}
