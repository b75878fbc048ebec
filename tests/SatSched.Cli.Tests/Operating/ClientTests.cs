using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using SatSched.Cluster.Operations;
using SatSched.Server.Api;

namespace SatSched.Cli.Tests.Operating;

/// <summary>The real client against scripted replies, for what a healthy node never does.</summary>
public class ClientTests : CommandTests
{
    private static readonly JobInfo Job =
        new("j1", new JobRequest("hash", "\e[2Jname", new()), JobState.Queued, DateTimeOffset.UnixEpoch);

    [Fact]
    public async Task A_submission_is_repeated_with_its_key_after_a_lost_reply_and_an_outage()
    {
        List<string> keys = [];

        var outcome = await RunAgainstAsync("job submit demo.json", context =>
        {
            if (context.Request.Method == HttpMethods.Head)
            {
                return Task.CompletedTask;
            }

            keys.Add(context.Request.Headers[Routes.KeyHeader].ToString());
            context.Response.StatusCode = keys.Count == 2 ? 503 : 200;
            if (keys.Count == 1)
            {
                context.Abort();
            }

            return ReplyAsync(context, Job);
        });

        Assert.Equal("j1", outcome.Succeeded().Output.Trim());
        Assert.Equal(3, keys.Count);
        Assert.NotEmpty(Assert.Single(keys.Distinct()));
    }

    [Fact]
    public async Task Watching_a_job_that_fails_exits_1_with_its_cause_and_names_stay_text()
    {
        Queue<JobInfo> replies = new([Job, Job with { State = JobState.Failed, Error = "out of memory" }]);

        var outcome = await RunAgainstAsync("job watch j1", context => ReplyAsync(context, replies.Dequeue()));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("out of memory", outcome.Output);
        Assert.DoesNotContain('\e', outcome.Output);
    }

    [Fact]
    public async Task Results_are_gathered_from_short_pages()
    {
        var outcome = await RunAgainstAsync("batch results b1", context => ReplyAsync(
            context, new Page<JobInfo>([Job with { Id = $"at{context.Request.Query["offset"]}" }], Total: 3)));

        Assert.Equal(
            ["job", "at0", "at1", "at2"],
            outcome.Succeeded().Output.Trim().Split('\n').Select(row => row.Split(',')[0]));
    }

    [Theory]
    [InlineData("batch results b1")]
    [InlineData("batch results b1 --json")]
    public async Task No_name_or_error_steers_the_terminal(string command)
    {
        var job = Job with { Request = Job.Request with { Name = "\e[2J\u009b\u202Ea\rb" }, Error = "\e]0;title\a" };

        var outcome = await RunAgainstAsync(command, context => ReplyAsync(context, new Page<JobInfo>([job], 1)));

        Assert.Contains(@"\u202ea\", outcome.Succeeded().Output);
        Assert.DoesNotMatch(@"[\e\a\u009b\u202E]|\r[^\n]", outcome.Output + outcome.Error);
    }

    [Fact]
    public async Task A_watch_says_why_a_job_waits_and_goes_on_at_the_next_node_when_its_own_is_gone()
    {
        var asked = 0;
        await using var first = await ServeAsync(context =>
        {
            if (++asked > 1)
            {
                context.Abort();
            }

            return ReplyAsync(context, Job with { Waiting = "every thread is busy" });
        });

        var outcome = await RunAgainstAsync(
            $"job watch j1 --retry-for 0 --server {first.Urls.Single()}",
            context => ReplyAsync(context, Job with { State = JobState.Succeeded }));

        Assert.Contains("State     succeeded", outcome.Succeeded().Output);
        Assert.Matches($"(?s)queued: every thread is busy.*{first.Urls.Single()}: no node answers", outcome.Error);
    }

    [Fact]
    public async Task A_node_that_was_never_reached_has_not_deleted_what_the_next_does_not_find()
    {
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var outcome = await RunAgainstAsync(
            $"job delete j1 --server http://{deaf.LocalEndPoint}",
            context =>
            {
                context.Response.StatusCode = 404;
                return Task.CompletedTask;
            });

        outcome.Refused("404");
    }

    [Fact]
    public async Task Cluster_show_tells_of_a_broken_store_and_exits_1()
    {
        var outcome = await RunAgainstAsync("cluster show", context => ReplyAsync(
            context, new ClusterInfo("a:1", null, []) { StoreFault = "row 7 is missing" }));

        Assert.Equal((1, "error: the store does not work: row 7 is missing"), (outcome.ExitCode, outcome.Error.Trim()));
    }

    [Fact]
    public async Task Another_kind_of_server_is_told_from_a_node() =>
        (await RunAgainstAsync("job list", context => context.Response.WriteAsync("<html>"))).Refused("check --server");

    [Fact]
    public async Task A_server_that_does_not_answer_is_named()
    {
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        (await RunAsync($"job list --server http://{deaf.LocalEndPoint} --retry-for 0"))
            .Refused($"http://{deaf.LocalEndPoint}: no node answers");
    }

    private static Task ReplyAsync<T>(HttpContext context, T body) =>
        context.Response.WriteAsync(JsonSerializer.Serialize(body, ApiJson.ForClient));

    private static async Task<WebApplication> ServeAsync(RequestDelegate script)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        var server = builder.Build();
        server.Run(script);
        await server.StartAsync();
        return server;
    }

    private async Task<Outcome> RunAgainstAsync(string arguments, RequestDelegate script)
    {
        await using var server = await ServeAsync(script);
        return await RunAsync($"{arguments} --server {server.Urls.Single()}");
    }
}
