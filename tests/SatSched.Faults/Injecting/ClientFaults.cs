using System.Net;
using SatSched.Faults.Clients;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>Clients that repeat themselves, die, or send what they should not.</summary>
internal static class ClientFaults
{
    /// <summary>The node is frozen with the request unread, and answers after the client has asked another.</summary>
    public static async Task<string> ReplyLateAsync(Trial trial)
    {
        var slow = trial.Pick(trial.Bed.Coordinators.Except([trial.Aim.Active]));
        var draft = Draft(trial);
        await slow.SignalAsync("STOP");
        var late = trial.Api.TryAsync(slow, draft);
        var repeated = trial.Client.SubmitAsync(draft, [.. trial.Bed.Wanted.Except([slow])]);
        await Task.WhenAny(repeated, Task.Delay(ProcessFaults.Hiccup));
        await slow.SignalAsync("CONT");
        await trial.Client.AcceptAsync(draft, await late);
        await trial.Client.RunAsync(draft);
        return slow.Name;
    }

    /// <summary>One submission goes to every node at once.</summary>
    public static async Task<string> ReplyTwiceAsync(Trial trial)
    {
        var draft = Draft(trial);
        await Task.WhenAll(trial.Bed.Wanted.Select(async node => await (trial.IsSecond
            ? trial.Client.AcceptAsync(draft, await trial.Api.TryAsync(node, draft))
            : trial.Client.SubmitAsync(draft, node))));
        await trial.Client.RunAsync(draft);
        return draft.Key!;
    }

    /// <summary>The connection breaks at about the moment when the job is stored.</summary>
    public static async Task<string> ReplyNeverAsync(Trial trial)
    {
        var (draft, after) = (Draft(trial), TimeSpan.FromMilliseconds(trial.Dice.Next(50)));
        string victim = await AtSomeNodeAsync(
            trial, node => trial.Api.TryAbandonAsync(node, draft, draft.Body!.Length, after));
        await trial.Client.RunAsync(draft);
        return victim;
    }

    public static async Task<string> CutUploadAsync(Trial trial)
    {
        var instance = Upload.Generate(3, 150, trial.Dice.Next());
        int sent = trial.Dice.Next(1, instance.Bytes.Length);
        string victim = await AtSomeNodeAsync(
            trial, node => trial.Api.TryAbandonAsync(node, instance.Request, sent, TimeSpan.FromMilliseconds(100)));
        await ExpectAsync(trial, new(HttpMethod.Head, instance.Request.Path), HttpStatusCode.NotFound, "");

        await trial.Client.UploadAsync(instance);
        await trial.Client.RunAsync(trial.Traffic.Cookbook.Smallest with { Instance = instance });
        return victim;
    }

    public static Task<string> OversizeAsync(Trial trial) => ExpectAsync(
        trial,
        new Upload(new byte[(Testbed.MaxUploadMb * 1_000_000) + 1]).Request,
        HttpStatusCode.RequestEntityTooLarge,
        "--max-upload-mb");

    public static async Task<string> MalformAsync(Trial trial)
    {
        byte[] whole = trial.Traffic.Cookbook.Smallest.Instance.Bytes;
        var cut = new Upload(whole[..trial.Dice.Next(1, whole.Length - 5)]);
        await ExpectAsync(trial, cut.Request, HttpStatusCode.BadRequest, "detail");
        var submission = new Request(HttpMethod.Post, "/v1/jobs", cut.Bytes);
        return await ExpectAsync(trial, submission, HttpStatusCode.BadRequest, "detail");
    }

    public static Task<string> WrongTokenAsync(Trial trial) => ExpectAsync(
        trial,
        new(HttpMethod.Post, $"/v1/jobs/{trial.Traffic.LongJob}/cancel") { Token = "wrong" },
        HttpStatusCode.Unauthorized,
        "the token is wrong");

    private static Request Draft(Trial trial) => trial.Client.Draft(
        [.. Enumerable.Range(0, trial.Dice.Next(1, 3)).Select(_ => trial.Traffic.Cookbook.Short(trial.Dice))]);

    private static async Task<string> ExpectAsync(Trial trial, Request request, HttpStatusCode status, string cause)
    {
        Reply? reply = null;
        string victim = await AtSomeNodeAsync(trial, async node =>
            (reply = await trial.Api.TryAsync(node, request)) is { Status: not HttpStatusCode.ServiceUnavailable });
        trial.Expect(
            reply?.Status == status && reply.Text.Contains(cause),
            $"{request.Method} {request.Path} should get {status}, but got {reply?.Status} {reply?.Text}");
        return victim;
    }

    /// <summary>In a whole cluster the first node must serve. During another fault, others are tried.</summary>
    private static async Task<string> AtSomeNodeAsync(Trial trial, Func<Node, Task<bool>> isServedAsync)
    {
        Node node = null!;
        await Wait.UntilAsync("a node serves a client", async () =>
        {
            bool isServed = await isServedAsync(node = trial.Pick(trial.Bed.Wanted));
            trial.Expect(isServed || trial.IsSecond, $"{node} did not serve a client in a whole cluster");
            return isServed;
        });
        return node.Name;
    }
}
