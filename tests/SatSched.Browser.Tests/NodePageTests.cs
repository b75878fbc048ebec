using System.Net;
using System.Text.RegularExpressions;

namespace SatSched.Browser.Tests;

[Collection(nameof(Chromium))]
public sealed class NodePageTests(Chromium chromium) : IDisposable
{
    private const string Token = "a-token-of-some-length";

    /// <summary>Nothing but a cancel ends it.</summary>
    private const string Endless = "crowded.json --algorithm iaco-tm --iterations 1000000 --stop-after 1000000";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task An_operator_gives_the_token_watches_and_cancels_work_and_opens_a_report()
    {
        using var node = new NodeProcess(_folder, $"--token {Token}").Start();
        (await Tool.RunAsync(_folder, "generate --satellites 3 --targets 300 -o crowded.json")).Succeeded();
        await node.ReadyAsync();
        await using var visit = await chromium.VisitAsync(node.Url);
        visit.Page.Dialog += async (_, dialog) => await dialog.AcceptAsync();

        await SignInAsync(visit, Token);
        await Expect(visit["#members tr"]).ToContainTextAsync(node.Address);

        var id = (await node.RunAsync($"job submit {Endless} --token {Token}")).Succeeded().Output.Trim();
        var job = visit[$"#jobs tr[data-key='{id}']"];
        await Expect(job).ToContainTextAsync(new Regex(@"running[\d,]+ iterations.*[1-9]"));

        (await node.RunAsync($"batch submit {Endless} --seed 1..25 --name <b>sweep</b> --token {Token}")).Succeeded();
        await Expect(visit["#batches td.name span"]).ToHaveTextAsync("<b>sweep</b>");
        await Expect(visit["#batches tr"]).ToContainTextAsync("queued");
        await visit["#batches button:text('Cancel')"].ClickAsync();
        await Expect(visit["#batches tr"]).ToContainTextAsync("25 of 25 ended");

        await job.GetByText("Cancel", new() { Exact = true }).ClickAsync();
        await Expect(visit["#jobs .running"]).ToHaveCountAsync(0);
        await visit["#jobs-pager button:text('Next')"].ClickAsync();
        await Expect(job).ToContainTextAsync("cancelled");

        var report = await visit.Page.RunAndWaitForPopupAsync(
            () => job.GetByText("Report", new() { Exact = true }).ClickAsync());
        await Expect(report.Locator("#course-note")).ToContainTextAsync("(cancelled)");
        var profit = await job.Locator(".number").First.InnerTextAsync();
        await Expect(report.Locator(".tile strong").First).ToHaveTextAsync(profit);
        Assert.Empty(visit.Troubles);

        await visit["#sign-out"].ClickAsync();
        await SignInAsync(visit, "not-the-token");
        await Expect(visit["#wrong-token"]).ToBeVisibleAsync();
        await Expect(visit["#jobs tr"]).ToHaveCountAsync(0);
        var unsigned = await visit.Page.APIRequest.GetAsync($"{node.Url}v1/jobs/{id}/report");
        Assert.Equal(HttpStatusCode.Unauthorized, (HttpStatusCode)unsigned.Status);
    }

    [BrowserFact]
    public async Task Without_a_token_the_page_opens_at_once_and_tells_when_the_node_is_gone()
    {
        using var node = new NodeProcess(_folder).Start();
        _folder.Write("demo.json", Demo.Instance);
        await node.ReadyAsync();
        var id = (await node.RunAsync("job submit demo.json --algorithm greedy")).Succeeded().Output.Trim();
        await using var visit = await chromium.VisitAsync(node.Url);

        var saved = await visit.Page.RunAndWaitForDownloadAsync(
            () => visit["button:text('Save schedule')"].ClickAsync());
        Assert.Equal($"{id}.json", saved.SuggestedFilename);
        Assert.Contains("\"profit\": 10,", await File.ReadAllTextAsync(await saved.PathAsync()));
        var policy = (await visit.Page.APIRequest.GetAsync(node.Url.AbsoluteUri)).Headers["content-security-policy"];
        Assert.Matches("^default-src 'none'(?!.*unsafe).*frame-ancestors 'none'", policy);
        Assert.Empty(visit.Troubles);

        node.Kill();
        await Expect(visit["#trouble"]).ToContainTextAsync("the node does not answer");
    }

    [BrowserFact]
    public async Task A_sweep_shows_its_setting_short_names_and_its_table_and_only_its_owner_may_retry_it()
    {
        _folder.Write("tokens", $"ann submit {Token}-ann\nbob submit {Token}-bob");
        using var node = new NodeProcess(_folder, "--named-tokens tokens").Start();
        (await Tool.RunAsync(_folder, "generate --satellites 3 --targets 300 -o crowded.json")).Succeeded();
        await node.ReadyAsync();
        var path = _folder.PathOf("crowded.json");
        var submit = $"batch submit {Endless.With("crowded.json", path)} --alpha 1,2 --token {Token}-ann";
        var id = (await node.RunAsync(submit)).Succeeded().Output.Trim();
        await using var visit = await chromium.VisitAsync(node.Url);
        visit.Page.Dialog += async (_, dialog) => await dialog.AcceptAsync();

        await SignInAsync(visit, $"{Token}-bob");
        await Expect(visit["#jobs td.name small"]).ToHaveCountAsync(2);
        await Expect(visit["#jobs tr:has(.running)"]).ToContainTextAsync("iaco-tm, alpha 1, seed 1");
        await Expect(visit["#jobs tr:has(.queued)"]).ToContainTextAsync("iaco-tm, alpha 2, seed 1");
        await Expect(visit["#jobs td.name span"]).ToHaveTextAsync(["crowded.json", "crowded.json"]);
        await Expect(visit["#batches td.name span"]).ToHaveAttributeAsync("title", path);
        await Expect(visit["#batches tr"]).ToContainTextAsync(new Regex("--alpha 1,2.*by ann"));
        await Expect(visit["button:text('Cancel')"]).ToHaveCountAsync(0);
        var saved = await visit.Page.RunAndWaitForDownloadAsync(() => visit["button:text('Save CSV')"].ClickAsync());
        Assert.Equal($"{id}.csv", saved.SuggestedFilename);
        Assert.StartsWith("job,instance,algorithm,seed,alpha,", await File.ReadAllTextAsync(await saved.PathAsync()));

        await visit["#sign-out"].ClickAsync();
        await SignInAsync(visit, $"{Token}-ann");
        await visit["#batches button:text('Cancel')"].ClickAsync();
        await Expect(visit["#batches tr"]).ToContainTextAsync("2 of 2 ended");
        await visit["#batches button:text('Retry')"].ClickAsync();
        await Expect(visit["#batches tr"]).ToContainTextAsync("0 of 2 ended");
        Assert.Empty(visit.Troubles);
    }

    private static async Task SignInAsync(Visit visit, string token)
    {
        await visit["#token"].FillAsync(token);
        await visit["#token"].PressAsync("Enter");
    }
}
