namespace SatSched.Cli.Tests.Operating;

[Collection(nameof(SharedNode))]
public class OperatorCommandTests(SharedNode node) : CommandTests
{
    private const string Endless = "--iterations 2000000000 --stop-after 2000000000";

    [Fact]
    public async Task A_job_is_submitted_once_watched_fetched_and_deleted()
    {
        const string Submit = "job submit demo.json --algorithm iaco-tm --iterations 3 --threads 2 --key again";
        var id = (await CallAsync(Submit)).Succeeded().Output.Trim();

        Assert.Equal(id, (await CallAsync(Submit.With(" demo", " ./demo"))).Succeeded().Output.Trim());
        Assert.Contains("State     succeeded", (await CallAsync($"job watch {id}")).Succeeded().Output);
        Assert.Contains(id, (await CallAsync("job list --state succeeded")).Succeeded().Output);
        (await CallAsync($"job result {id} -o schedule.json")).Succeeded();
        (await RunAsync("verify demo.json schedule.json")).Succeeded();
        (await CallAsync($"job delete {id}")).Succeeded();
        (await CallAsync($"job show {id}")).Refused(id);
    }

    [Fact]
    public async Task A_job_keeps_the_frozen_part_and_hands_the_history_on()
    {
        File.Copy(
            Path.Combine(ReferenceData.Checkout, "tests/SatSched.Formats.Tests/Json/Stored/instance-2-replan.json"),
            Folder.PathOf("replan.json"));
        var id = (await CallAsync("job submit replan.json --iterations 2")).Succeeded().Output.Trim();

        (await CallAsync($"job watch {id}")).Succeeded();
        (await CallAsync($"job result {id} -o schedule.json")).Succeeded();

        (await RunAsync("verify replan.json schedule.json")).Succeeded();
        var schedule = ReadJson("schedule.json");
        Assert.Equal(2, schedule["observations"]!.AsArray().Count(each => each!["frozen"] is not null));
        Assert.Equal(ReadJson("replan.json")["history"]!.ToJsonString(), schedule["history"]!.ToJsonString());
    }

    [Fact]
    public async Task A_cancelled_job_keeps_its_best_schedule()
    {
        WriteCrowdedInstance(100);
        var id = (await CallAsync($"job submit crowded.json --algorithm iaco {Endless}")).Succeeded().Output.Trim();
        using (var watch = new Tool(Folder.Root, Tool.Command($"job watch {id} --server {node.Url}")))
        {
            await watch.WaitForAsync(line => line.Contains("iteration") && !line.Contains("iteration 0"));
        }

        var cancelled = (await CallAsync($"job cancel {id} --json")).Succeeded().Json;
        var schedule = (await CallAsync($"job result {id}")).Succeeded().Json;

        Assert.Equal("cancelled", (string)cancelled["state"]!);
        Assert.NotEmpty(schedule["observations"]!.AsArray());
        Assert.Equal((double)cancelled["outcome"]!["profit"]!, (double)schedule["profit"]!);
    }

    [Fact]
    public async Task A_batch_runs_every_combination_and_a_bad_file_does_not_sink_it()
    {
        Folder.Write("broken.json", Demo.Instance.With("\"priority\": 3", "\"priority\": \"high\""));

        var submitted = await CallAsync(
            "batch submit . absent.json --algorithm iaco-tm,taco-tm --seed 1..2 --rho 0.2..0.3:0.1 --iterations 2");
        var id = submitted.Output.Trim();

        Assert.Equal(2, submitted.ExitCode);
        Assert.Matches(@"(?s)broken\.json: .*priority.*absent\.json: no such file.*Queued 8 jobs", submitted.Error);
        Assert.Contains("8 of 8 succeeded", (await CallAsync($"batch watch {id}")).Succeeded().Output);
        var summary = (await CallAsync($"batch results {id} -o runs.csv --summary groups.csv --json")).Succeeded().Json;
        Assert.Equal(
            ["iaco-tm 0.2 2", "iaco-tm 0.3 2", "taco-tm 0.2 2", "taco-tm 0.3 2"],
            summary["groups"]!.AsArray().Select(
                group => $"{group!["algorithm"]} {group["settings"]!["rho"]} {group["succeeded"]}"));
        Assert.Equal((9, 5), (Read("runs.csv").Count('\n'), Read("groups.csv").Count('\n')));
        (await CallAsync($"batch delete {id}")).Succeeded();
        Assert.DoesNotContain(id, (await CallAsync("batch list")).Succeeded().Output);
    }

    [Theory]
    [InlineData("job submit agile.json --algorithm iaco")]
    [InlineData("batch submit agile.json --algorithm hybrid,iaco")]
    public async Task An_algorithm_is_not_queued_for_what_it_does_not_model(string submit)
    {
        (await RunAsync("generate --satellites 1 --targets 20 --pointing agile -o agile.json")).Succeeded();

        var outcome = await CallAsync(submit);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Matches(@"agile\.json: iaco .*does not model agile satellites", outcome.Error);
    }

    [Fact]
    public async Task A_bound_for_the_offered_stares_is_marked_wherever_it_is_shown()
    {
        (await RunAsync("generate --satellites 1 --targets 200 --pointing agile --swath 30 -o agile.json")).Succeeded();
        var id = (await CallAsync("batch submit agile.json demo.json --iterations 3")).Succeeded().Output.Trim();
        (await CallAsync($"batch watch {id}")).Succeeded();

        string[] rows = (await CallAsync($"batch results {id}")).Succeeded().Output.Trim().Split('\n');

        Assert.Equal(["upperBoundFor", "offered-stares", ""], rows.Select(row => row.Trim().Split(',')[^1]));
        Assert.Contains("for offered stares", (await CallAsync($"job show {rows[1].Split(',')[0]}")).Output);
        Assert.DoesNotContain("offered", (await CallAsync($"job show {rows[2].Split(',')[0]} --json")).Output);
    }

    [Fact]
    public async Task A_batch_is_shown_by_its_counts_and_cancelled_whole()
    {
        WriteCrowdedInstance(100);
        var submit = $"batch submit crowded.json --algorithm iaco --seed 1..4 {Endless}";
        var id = (await CallAsync(submit)).Succeeded().Output.Trim();

        var before = (await CallAsync($"batch show {id} --json")).Succeeded().Json["jobs"]!;
        (await CallAsync($"batch delete {id}")).Refused("cancel it first");
        (await CallAsync($"batch cancel {id}")).Succeeded();

        Assert.Equal(4, (int)before["queued"]! + (int)before["running"]!);
        Assert.Contains("4 cancelled", (await CallAsync($"batch show {id}")).Succeeded().Output);
        (await CallAsync("batch show 0123")).Refused("there is no batch 0123");
    }

    [Fact]
    public async Task A_batchs_cancelled_jobs_run_again_under_their_ids()
    {
        WriteCrowdedInstance(100);
        var submit = $"batch submit crowded.json --algorithm iaco,greedy {Endless}";
        var id = (await CallAsync(submit)).Succeeded().Output.Trim();
        var cancelled = (await CallAsync($"batch cancel {id} --json")).Succeeded().Json["jobs"]!;

        var retried = (await CallAsync($"batch retry {id} --json")).Succeeded();
        (await CallAsync($"batch cancel {id}")).Succeeded();

        Assert.Contains($"Queued {cancelled["cancelled"]} job", retried.Error);
        Assert.Equal((2, 0), ((int)retried.Json["jobs"]!["total"]!, (int)retried.Json["jobs"]!["cancelled"]!));
    }

    [Theory]
    [InlineData("90s", 90)]
    [InlineData("1.5h", 5400)]
    [InlineData("30d", 2_592_000)]
    [InlineData("30", null)]
    [InlineData("1M", null)]
    [InlineData("-1d", null)]
    [InlineData("1,5d", null)]
    [InlineData("9999999w", null)]
    public void An_age_needs_its_unit(string text, int? seconds) => Assert.Equal(
        (seconds is not null, TimeSpan.FromSeconds(seconds ?? 0)), Operator.PruneCommand.ParseAge(text));

    [Fact]
    public async Task Cluster_down_removes_a_member_which_then_exits_with_1()
    {
        var seed = (string)(await CallAsync("cluster show --json")).Succeeded().Json["self"]!;
        using var worker = new NodeProcess(Folder, $"--roles worker --seed-nodes {seed}").Start();
        await worker.ReadyAsync();

        (await CallAsync($"cluster down --address {worker.Address}")).Succeeded();

        Assert.Equal(1, await worker.ExitAsync());
        Assert.Contains("this node was declared down", worker.Log);
        await Eventually.GetAsync(
            async () => (await CallAsync("cluster show")).Output, members => !members.Contains(worker.Address));
        (await CallAsync($"cluster down --address {worker.Address}")).Refused("there is no member");
    }

    [Fact]
    public async Task Cluster_show_lists_the_member_with_its_port_roles_and_status() => Assert.Matches(
        @"127\.0\.0\.1:\d+ +coordinator,worker +up +1 ", (await CallAsync("cluster show")).Succeeded().Output);

    [Theory]
    [InlineData("job submit demo.json --time-limt 5", "unknown flag '--time-limt'; did you mean --time-limit?")]
    [InlineData("cluster leave --server http://127.0.0.1:1,http://127.0.0.1:2", "say which is meant with --address")]
    [InlineData("job list --server http://127.0.0.1:1,node-2", "--server must be a URL such as")]
    [InlineData("job show ..", "'..' is not an id")]
    [InlineData("cluster down --address nowhere", "must be HOST:PORT")]
    public async Task A_bad_command_exits_2_with_its_cause(string arguments, string cause) =>
        (await CallAsync(arguments)).Refused(cause);

    [Fact]
    public async Task A_flag_wins_over_its_variable_and_a_bad_variable_is_named()
    {
        (await RunAsync($"cluster show --server {node.Url}", ("SATSCHED_SERVER", "nonsense"))).Succeeded();
        (await CallAsync("cluster show", ("SATSCHED_RETRY_FOR", "long"))).Refused("SATSCHED_RETRY_FOR: ");
    }

    [Fact]
    public async Task A_node_does_not_start_on_a_port_of_another()
    {
        var port = ((string)(await CallAsync("cluster show --json")).Succeeded().Json["self"]!).Split(':')[1];

        (await RunAsync($"node --port 0 --http {node.Url}")).Refused("--http: cannot listen");
        (await RunAsync($"node --port {port} --http http://127.0.0.1:0")).Refused("--port: cannot listen");
    }

    private Task<Outcome> CallAsync(string arguments, params (string Name, string Value)[] environment) =>
        RunAsync(arguments, [("SATSCHED_SERVER", node.Url.ToString()), .. environment]);
}
