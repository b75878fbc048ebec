using SatSched.Cli.Operator;
using SatSched.Cluster.Operations;

namespace SatSched.Cli.Tests.Operating;

[Collection(nameof(SharedNode))]
public class FetchTests(SharedNode node) : CommandTests
{
    [Fact]
    public async Task A_job_with_the_flags_of_plan_gives_the_files_of_plan()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(ReferenceData.Checkout, "examples")))
        {
            File.Copy(file, Folder.PathOf(Path.GetFileName(file)));
        }

        File.WriteAllLines(Folder.PathOf("few.csv"), File.ReadLines(Folder.PathOf("targets.csv")).Take(150));
        const string Flags = "--orbits orbits.tle --fleet downlink-fleet.csv --targets few.csv --stations stations.csv "
            + "--start 2026-04-14T00:00:00Z --hours 3 --iterations 2 --rho 0.5";

        var planned = (await RunAsync($"plan {Flags} -o local")).Succeeded();
        var submitted = (await CallAsync($"job submit {Flags} --name Monday -o waited")).Succeeded();
        var id = submitted.Output.Trim();
        (await CallAsync($"job fetch {id} -o fetched")).Succeeded();

        Assert.All([planned, submitted], run => Assert.Contains("warning: --rho has no effect on hybrid", run.Error));
        Assert.Matches("(?s)Instance  Monday.*Ignored   --rho", (await CallAsync($"job show {id}")).Output);
        Assert.NotEmpty(ReadJson("fetched/schedule.json")["contacts"]!.AsArray());
        Assert.Equal(FilesIn("local"), FilesIn("waited"));
        Assert.Equal(FilesIn("local"), FilesIn("fetched"));

        // The report and one line of the schedule hold the time that the search took.
        List<string> FilesIn(string folder) =>
        [
            .. Directory.GetFiles(Folder.PathOf(folder)).Order().SelectMany(path => File.ReadLines(path)
                .Where(line => !path.EndsWith(".html", StringComparison.Ordinal) && !line.Contains("\"timing\""))
                .Prepend(Path.GetFileName(path))),
        ];
    }

    [Theory]
    [InlineData("", "name an instance, or give --orbits and --targets")]
    [InlineData("--orbits o.tle", "a scenario needs --targets")]
    [InlineData("demo.json --hours 3", "--hours describes a scenario")]
    [InlineData("--orbits o.tle --targets t.csv --key k", "--key needs a fixed --start")]
    [InlineData("demo.json demo.json -o out", "--output: it holds one job's plan")]
    public async Task Flags_that_do_not_go_together_are_refused(string flags, string cause) =>
        (await CallAsync($"job submit {flags}")).Refused(cause);

    [Fact]
    public async Task A_batch_keeps_its_flags_warns_of_repeats_and_is_fetched_whole()
    {
        const string Flags = "--algorithm hybrid,greedy --rho 0.2,0.4";
        var submitted = (await CallAsync($"batch submit demo.json ./demo.json {Flags} --key spelt")).Succeeded();
        var id = submitted.Output.Trim();

        var again = await CallAsync($"batch submit {Folder.PathOf("demo.json")} {Flags} --key spelt");
        var shown = (await CallAsync($"batch watch {id}")).Succeeded().Output;
        var results = (await CallAsync($"batch results {id} -o runs.csv")).Succeeded();
        var fetched = (await CallAsync($"batch fetch {id} -o all --json")).Succeeded().Json.AsArray();

        Assert.Equal(id, again.Succeeded().Output.Trim());
        Assert.Matches(@"(?s)--rho has no effect on hybrid or greedy.*2 of the 4 runs.*Queued 4 jobs", submitted.Error);
        Assert.Contains($"Flags     {Flags}", shown);
        Assert.Contains("--rho has no effect on hybrid or greedy, so runs", results.Error);
        Assert.Matches(@"(?s) Gap\r?\n.*0\.00%.*Profit less that of hybrid,.*\ngreedy +1 +seeds", results.Output);
        Assert.Equal(4, fetched.Select(each => Read((string)each!["schedule"]!)).Count(text => text.Contains("T1")));
        Assert.Equal(Demo.Instance, Read((string)fetched[3]!["instance"]!));
        using var http = new HttpClient { BaseAddress = node.Url };
        Assert.Equal(Read("runs.csv"), Read("all/runs.csv"));
        Assert.Equal(Read("runs.csv"), await http.GetStringAsync($"/v1/batches/{id}/results.csv"));
    }

    [Theory]
    [InlineData("week 3/c1.json.gz", "c1-01234567")]
    [InlineData("..", "01234567")]
    [InlineData(@"C:\days\Tromsø: *.json", "Tromsø___-01234567")]
    public void A_name_becomes_one_plain_folder(string name, string folder) =>
        Assert.Equal(folder, BatchFetchCommand.FolderOf(new JobRequest("0123456789", name, new())));

    private Task<Outcome> CallAsync(string arguments) => RunAsync($"{arguments} --server {node.Url}");
}
