using System.Buffers.Binary;
using System.IO.Compression;
using SatSched.Core;

namespace SatSched.Formats.Text;

/// <summary>Unpacks gzip, and notices a file that was cut off.</summary>
internal static class Gzip
{
    /// <summary>A length that claims more than this many times the packed size is not believed in advance.</summary>
    private const int LikelyRatio = 50;

    private static ReadOnlySpan<byte> EndMark => "\0end of the packed file\0"u8;

    public static InputException Damaged(string? name) =>
        new(name, null, "the gzip data is damaged or cut off; fetch or pack it again");

    public static byte[] Unpack(byte[] packed, string? name, int maxBytes)
    {
        // GZipStream ends quietly where its input does. A member added last comes out only if all before it is whole.
        using var marked = new MemoryStream(packed.Length + 100);
        marked.Write(packed);
        using (var lastMember = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
        {
            lastMember.Write(EndMark);
        }

        // An ordinary file ends with its unpacked length, and is then unpacked in place, with no copy.
        long claimed = packed.Length < 4 ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4));
        byte[] head = new byte[claimed <= Math.Min(maxBytes, (long)LikelyRatio * packed.Length) ? claimed : 0];
        marked.Position = 0;
        try
        {
            using var unpacking = new GZipStream(marked, CompressionMode.Decompress);
            int filled = unpacking.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            byte[] rest = BoundedRead.ToEnd(unpacking, 0, maxBytes, name, readBefore: filled);
            if (EndMark.SequenceEqual(rest))
            {
                return head;
            }

            byte[] content = filled == 0 ? rest : [.. head.AsSpan(0, filled), .. rest];
            return content.AsSpan().EndsWith(EndMark) ? content[..^EndMark.Length] : throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            throw Damaged(name);
        }
    }
}
