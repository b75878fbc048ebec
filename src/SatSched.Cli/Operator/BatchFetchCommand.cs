using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Formats.Output;
using SatSched.Formats.Text;
using SatSched.Server.Api;
using SatSched.Server.Batches;

namespace SatSched.Cli.Operator;

internal sealed class BatchFetchCommand : ItemCommand
{
    private const int LongestStem = 40;

    private readonly Option<string> _folder =
        Flag.Folder("The folder for runs.csv, and for a folder of schedules for each instance.");

    public BatchFetchCommand()
        : base(Routes.Batches, "fetch", "Writes every schedule of a batch, with its instance.", "-o schedules") =>
        Add(_folder);

    /// <summary>Such as c1-3fa9c2d1. A name is anyone's text, so only its plain letters reach a path.</summary>
    public static string FolderOf(JobRequest request)
    {
        var stem = Plain(request.Name.Split('/', '\\')[^1].Split('.')[0], LongestStem);
        return $"{stem}-{Plain(request.Instance, 8)}".TrimStart('-');
    }

    protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
    {
        var folder = parsed.GetRequiredValue(_folder);
        var table = FileAt("runs.csv");
        var runs = (await node.ListAsync<JobInfo>($"{PathOf(parsed)}/results")).Items;
        var done = runs.Where(run => run.Outcome is not null).ToList();
        var schedules = await StatusLine.ShowAsync(async show =>
        {
            List<Fetched> fetched = [];
            foreach (var same in done.GroupBy(run => FolderOf(run.Request)))
            {
                var instance = await SaveAsync(same.First(), "instance", Path.Combine(same.Key, "instance.json"));
                foreach (var run in same)
                {
                    var name = Path.Combine(same.Key, $"{Plain(run.Id, LongestStem)}.json");
                    fetched.Add(new Fetched(run.Id, instance, await SaveAsync(run, "result", name)));
                    show($"{fetched.Count:N0} of {Figures.Count(done.Count, "schedule")}");
                }
            }

            return fetched;
        });

        table.Write(new ResultsCsv(new BatchResults(runs), CsvTable.ForFile).WriteRuns);
        Show(parsed, schedules, _ => Console.WriteLine(
            Printable.Of($"Wrote {Figures.Count(schedules.Count, "schedule")} and runs.csv in {folder}.")));
        if (done.Count < runs.Length)
        {
            Notice.Warning($"there is no schedule for {Figures.Count(runs.Length - done.Count, "job")}; see runs.csv");
        }

        return ExitCode.Success;

        OutputFile FileAt(string name) => OutputFile.Prepare(Path.Combine(folder, name), [], makeFolder: true);

        async Task<string> SaveAsync(JobInfo job, string part, string name)
        {
            var file = FileAt(name);
            var content = TextFile.ReadUtf8(await node.SendAsync(Call.Get($"{Routes.Jobs}/{job.Id}/{part}")), name);
            file.Write(stream => stream.Write(content));
            return file.Name;
        }
    }

    private static string Plain(string text, int most) =>
        string.Concat(text.Take(most).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));

    /// <summary>A job, and the paths of its files.</summary>
    private sealed record Fetched(string Job, string Instance, string Schedule);
}
