using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Report;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Cli.Operator;

/// <summary>Takes instances as `solve` does, or a scenario as `plan` does.</summary>
internal sealed class JobSubmitCommand : SubmitCommand
{
    private readonly ScenarioFlags _scenario = new();
    private readonly SearchFlags _search = new();
    private readonly Option<string> _folder =
        Flag.Folder("Wait for the job, and write all that `plan` would into this folder.");

    private readonly List<Option> _neededForScenario;

    public JobSubmitCommand()
        : base(
            "Queues a job for each instance, or one for --orbits and --targets, and prints one id a line.",
            "instance.json --time-limit 60",
            ArgumentArity.ZeroOrMore)
    {
        _neededForScenario = [.. _scenario.Options.Where(option => option.Required)];
        _neededForScenario.ForEach(option => option.Required = false);
        _folder.Required = false;
        AddAll([_folder, .. _scenario.Options, .. _search.Options.Except([_search.Threads.Option])]);
    }

    protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
    {
        var (options, key, isScenario) = (_search.ReadAndWarn(parsed), KeyOf(parsed), IsScenario(parsed));
        var files = isScenario ? [parsed.GetRequiredValue<string[]>("--targets")[0]] : FilesOf(parsed);
        var folder = FolderFor(parsed, isScenario, files);
        if ($"{key}/{files.Count - 1}".Length - Routes.LongestName is > 0 and var excess)
        {
            throw new InputException(null, "--key", $"use at most {key.Length - excess} characters");
        }

        List<JobInfo> jobs = [];
        try
        {
            foreach (var (index, file) in files.Index())
            {
                var hash = isScenario
                    ? await node.UploadAsync(file, stop => InstanceOf(parsed, options, stop))
                    : await node.UploadAsync(file, [options]);
                if (hash is not null)
                {
                    var name = GivenName(parsed) is not { } given ? file : files.Count > 1 ? $"{given} {file}" : given;
                    var call = Call.Post(Routes.Jobs, new JobRequest(hash, NameOf(name), options));
                    jobs.Add(await node.AskAsync<JobInfo>(call with { Key = $"{key}/{index}" }));
                }
            }
        }
        finally
        {
            // Even if a later one is refused, these are running.
            Show(parsed, jobs, jobs => jobs.ForEach(job => Console.WriteLine(Printable.Of(job.Id))));
        }

        return jobs.Count < files.Count ? ExitCode.BadInput
            : folder is null ? ExitCode.Success
            : await JobFetchCommand.FetchAsync(
                node, await JobCommands.WatchAsync(node, jobs[0].Id), folder, asJson: false, isOutputTaken: true);
    }

    private bool IsScenario(ParseResult parsed)
    {
        var flag = _scenario.Options.FirstOrDefault(parsed.IsGiven);
        var lacking = _neededForScenario.Find(option => !parsed.IsGiven(option));
        var cause = (HasInstances(parsed), flag, lacking) switch
        {
            (true, { }, _) => $"{flag.Name} describes a scenario, and an instance holds its own; give one or the other",
            (false, null, _) => "name an instance, or give --orbits and --targets",
            (false, _, { }) => $"a scenario needs {lacking.Name}",
            (false, _, _) when HasKey(parsed) && parsed.GetResult("--start")?.Tokens is null or [{ Value: "now" }] =>
                "--key needs a fixed --start, or each run of the command would plan another horizon",
            _ => null,
        };
        return cause is null ? flag is not null : throw new InputException(null, null, cause);
    }

    private PlanFolder? FolderFor(ParseResult parsed, bool isScenario, List<string> files) =>
        parsed.GetValue(_folder) is not { } path ? null
        : isScenario ? new PlanFolder(path, _scenario.Paths(parsed), _scenario.Previous.Read(parsed)?.Schedule)
        : files.Count == 1 ? new PlanFolder(path, files)
        : throw new InputException(null, _folder.Name, "it holds one job's plan; for several, use `job fetch` on each");

    /// <summary>The very instance.json that `plan` would write.</summary>
    private byte[] InstanceOf(ParseResult parsed, SearchOptions options, CancellationToken cancellation)
    {
        var instance = _scenario.Load(parsed, Threads.Read(parsed), cancellation);
        options.Validate(instance);
        SearchFlags.WarnOfIgnored(parsed, options, instance);
        using var content = new MemoryStream();
        InstanceFile.Write(content, instance);
        return content.ToArray();
    }
}
