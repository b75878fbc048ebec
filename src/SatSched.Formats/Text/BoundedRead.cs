using SatSched.Core;

namespace SatSched.Formats.Text;

/// <summary>Reads a stream that may be endless, or far longer than it claims.</summary>
internal static class BoundedRead
{
    private const int BlockBytes = 1 << 16;

    public static string TooLarge(long maxBytes) => $"it holds more than the limit of {maxBytes / 1_000_000} MB";

    /// <param name="expectedBytes">The stream's length, or 0 when that is unknown.</param>
    /// <param name="readBefore">Bytes already taken from the stream, which count towards the limit.</param>
    public static byte[] ToEnd(Stream stream, long expectedBytes, int maxBytes, string? name, int readBefore = 0)
    {
        Check(expectedBytes);
        using var content = new MemoryStream((int)expectedBytes);
        byte[] block = new byte[BlockBytes];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            Check(content.Length + count);
            content.Write(block, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();

        void Check(long bytes)
        {
            if (readBefore + bytes > maxBytes)
            {
                throw new InputException(name, null, TooLarge(maxBytes));
            }
        }
    }
}
