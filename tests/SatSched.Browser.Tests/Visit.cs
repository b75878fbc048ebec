using System.Collections.Concurrent;

namespace SatSched.Browser.Tests;

/// <summary>A page and the tabs that it opens, watched for errors and for requests to anywhere else.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _troubles = new();

    public Visit(IPage page, Uri address)
    {
        Page = page;
        page.Context.Console += (_, message) => Note(message.Type is "error" or "warning", message.Text);
        page.Context.WebError += (_, error) => Note(true, error.Error);
        page.Context.Request += (_, request) => Note(
            !request.Url.Replace("blob:", "").StartsWith(address.AbsoluteUri, StringComparison.Ordinal),
            $"a request for {request.Url}");
    }

    public IPage Page { get; }

    public IEnumerable<string> Troubles => _troubles;

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Waits until a canvas has a pixel in one of the style sheet's colours.</summary>
    /// <param name="selector">The canvas's.</param>
    /// <param name="colour">A custom property, without its dashes.</param>
    /// <param name="over">What shows through it.</param>
    public Task WaitForColourAsync(string selector, string colour, string over = "card") => Page.WaitForFunctionAsync(
        """
        ([selector, ...names]) => {
          const pixels = (pen) =>
            new Uint32Array(pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height).data.buffer);
          const sample = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
          for (const name of names) {
            sample.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
            sample.fillRect(0, 0, 1, 1);
          }

          const canvas = document.querySelector(selector);
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
          copy.drawImage(canvas, 0, 0);
          return pixels(copy).includes(pixels(sample)[0]);
        }
        """,
        new[] { selector, over, colour });

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private void Note(bool isTrouble, string what)
    {
        if (isTrouble)
        {
            _troubles.Enqueue(what);
        }
    }
}
