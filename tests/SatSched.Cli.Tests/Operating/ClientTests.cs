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

    private async Task<Outcome> RunAgainstAsync(string arguments, RequestDelegate script)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        await using var server = builder.Build();
        server.Run(script);
        await server.StartAsync();
        return await RunAsync($"{arguments} --server {server.Urls.Single()}");
    }
}
