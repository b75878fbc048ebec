namespace SatSched.Browser.Tests;

/// <summary>One headless Chromium for all the tests.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : IAsyncLifetime, ICollectionFixture<Chromium>
{
    private const string Setting = "SATSCHED_CHROMIUM";

    private static readonly string? Program = Environment.GetEnvironmentVariable(Setting) ?? (
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private static readonly string Absence = $"there is no Chromium on PATH, and {Setting} names none";

    private IPlaywright? _driver;
    private IBrowser? _browser;

    internal static string? SkipReason =>
        Program is null && Environment.GetEnvironmentVariable("CI") != "true" ? Absence : null;

    public async Task InitializeAsync()
    {
        if (Program is not null)
        {
            SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
            _driver = await Playwright.CreateAsync();
            _browser = await _driver.Chromium.LaunchAsync(
                new() { ExecutablePath = Program, Args = ["--disable-gpu", "--disable-quic"] });
        }
    }

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _driver?.Dispose();
    }

    /// <summary>Opens a page in a fresh profile, far from UTC and English, which no page may depend on.</summary>
    internal async Task<Visit> VisitAsync(Uri address)
    {
        Assert.True(_browser is not null, Absence);
        var context = await _browser.NewContextAsync(new()
        {
            ViewportSize = new() { Width = 1440, Height = 1000 },
            Locale = "de-DE",
            TimezoneId = "Asia/Kolkata",
        });
        context.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        var visit = new Visit(await context.NewPageAsync(), address);
        await visit.Page.GotoAsync(address.AbsoluteUri);
        return visit;
    }

    internal async Task<Visit> OpenReportAsync(Uri report)
    {
        var visit = await VisitAsync(report);
        await Expect(visit["body"]).ToHaveAttributeAsync("aria-busy", "false");
        return visit;
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute(bool needsReferenceData = false) =>
        Skip = Chromium.SkipReason ?? (needsReferenceData ? ReferenceData.SkipReason : null);
}
