using System.Text.RegularExpressions;

namespace SatSched.Server.Api;

/// <summary>A cause as clients see it. The node's log has the whole.</summary>
internal static partial class ErrorText
{
    private const int Longest = 2000;

    /// <summary>On one line, without the frames of a stack trace, and of bounded length.</summary>
    public static string Of(string cause)
    {
        var text = string.Join(' ', cause.Split('\n').Where(line => !Frame().IsMatch(line)).Select(line => line.Trim()))
            .Trim();
        return text.Length <= Longest ? text : $"{string.Concat(text.EnumerateRunes().Take(Longest / 2))}...";
    }

    /// <summary>A stored cause may be cut off in the first letters of a frame.</summary>
    [GeneratedRegex(@"^\s+(at |at?$)|^\s*--- End of")]
    private static partial Regex Frame();
}
