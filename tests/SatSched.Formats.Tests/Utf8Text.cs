using System.Text;

namespace SatSched.Formats.Tests;

internal static class Utf8Text
{
    /// <summary>The text as a file would hold it.</summary>
    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);
}
