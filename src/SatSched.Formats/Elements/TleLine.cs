using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

internal enum TleLineKind
{
    /// <summary>A satellite's name, or prose.</summary>
    Text,
    First,
    Second,

    /// <summary>Holds elements, but starts with something else.</summary>
    Damaged,
}

/// <summary>One line of an element file that is neither blank nor a comment.</summary>
internal sealed partial record TleLine(string File, int Number, string Text)
{
    private const int StandardLength = 69;

    /// <summary>The text with ordinary blanks and minus signs.</summary>
    public string Plain { get; } = Spelling.Plain(Text);

    public string Place => $"line {Number}";

    public TleLineKind Kind =>
        Opening().IsMatch(Plain) ? Plain[0] == '1' ? TleLineKind.First : TleLineKind.Second
        : Epoch().IsMatch(Plain) ? TleLineKind.Damaged
        : TleLineKind.Text;

    /// <summary>Only a line of standard length is known to end in a checksum.</summary>
    public bool FailsChecksum => Plain.Length == StandardLength
        && Plain[..^1].Sum(letter => char.IsAsciiDigit(letter) ? letter - '0' : letter == '-' ? 1 : 0) % 10
            != Plain[^1] - '0';

    /// <summary>Space-Track numbers its name lines 0, and observers add sizes and a magnitude to theirs.</summary>
    public string AsName() =>
        Sizes().Replace(Plain.StartsWith("0 ", StringComparison.Ordinal) ? Text[1..].TrimStart() : Text, "");

    public InputException Fault(string cause) => new(File, Place, cause);

    [GeneratedRegex(@"^[12] +[A-Z]?[0-9]{1,9}[A-Z]?( |$)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"[0-9]{5}\.[0-9]{8} ")]
    private static partial Regex Epoch();

    [GeneratedRegex(@"(?<=\S)(\s+-?[0-9]{1,3}\.[0-9]{1,2}){3}(\s.*)?$")]
    private static partial Regex Sizes();
}
