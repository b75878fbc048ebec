using System.IO.Compression;
using System.Text;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tests.Text;

public class TextFileTests
{
    private const string Sample = "id,name\n1,Zürich\n2,合肥\n";

    public TextFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("ü\rü\r", "line 3: byte 0xE9")]
    [InlineData("ü\r\nü\n", "line 3: byte 0xE9")]
    [InlineData("%PDF-1.7", "this is a PDF")]
    [InlineData("BZh91AY&SY", "bzip2")]
    public void A_refusal_names_the_line_or_the_format(string start, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => TextFile.ReadText([.. start.Utf8(), 0xE9], "f", Assert.Fail)).Message);

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read_plain_or_packed(string encodingName, bool marked)
    {
        byte[] content = Encoding.GetEncoding(encodingName).GetBytes(marked ? '\uFEFF' + Sample : Sample);

        Assert.Equal(Encoding.UTF8.GetBytes(Sample), TextFile.ReadUtf8(content, "f"));
        Assert.Equal(Sample, TextFile.ReadText(Packed(content), "f", Assert.Fail));
    }

    [Theory]
    [InlineData("windows-1252", "id,lat\nZürich,47°22'N\nSão Paulo,23°33'S\n")]
    [InlineData("windows-1252", "id,lat\nA,47°22'N\n")]
    [InlineData("windows-1252", "id,lat\nTromsø,69\n")]
    [InlineData("windows-1252", "id,lat\nTromsø,69\nBodø,67\nMálaga,37\n")]
    [InlineData("shift_jis", "id,note\nA,港湾\nB,工場\n")]
    [InlineData("gbk", "编号,纬度,经度\n1,2,3\n")]
    [InlineData("gbk", "id,lat\n北京,40\n合肥,32\n")]
    [InlineData("windows-1251", "id,lat\nМосква,55\nНовосибирск,55\nЕкатеринбург,57\nВладивосток,43\n")]
    [InlineData("shift_jis", "id,lat\nさいたま,35\nつくば,36\n東京,35\nいわき,37\nひたちなか,36\n")]
    public void A_legacy_code_page_is_read_with_a_warning_or_refused(string codePage, string text)
    {
        byte[] content = Encoding.GetEncoding(codePage).GetBytes(text);
        var warnings = new List<string>();

        Assert.Equal(text, TextFile.ReadText(content, "f", warnings.Add));
        Assert.Contains("not UTF-8", Assert.Single(warnings));
        Assert.Throws<InputException>(() => TextFile.ReadUtf8(content, "f"));
    }

    [Fact]
    public void A_stray_byte_in_UTF8_is_refused_with_its_line()
    {
        byte[] content = [.. Encoding.UTF8.GetBytes(Sample), (byte)'3', 0xE9];

        Assert.Equal("line 4", Assert.Throws<InputException>(() => TextFile.ReadText(content, "f", Assert.Fail)).Place);
    }

    [Fact]
    public void Gzip_cut_off_anywhere_is_refused()
    {
        byte[] packed = Packed(Encoding.UTF8.GetBytes(Sample));

        Assert.All(
            Enumerable.Range(2, packed.Length - 2),
            length => Assert.Throws<InputException>(() => TextFile.ReadUtf8(packed[..length], "f")));
    }

    [Fact]
    public void Joined_gzip_files_are_read_whole() =>
        Assert.Equal("ab"u8.ToArray(), TextFile.ReadUtf8([.. Packed([(byte)'a']), .. Packed([(byte)'b'])], "f"));

    [Fact]
    public void Unpacking_stops_at_the_limit()
    {
        var fault = Assert.Throws<InputException>(() => Gzip.Unpack(Packed(new byte[3_000_000]), "f", 2_000_000));

        Assert.Contains("limit of 2 MB", fault.Cause);
    }

    [Theory]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 20, 0 }, "workbook")]
    [InlineData(new byte[] { 0x89, 0x50, 0x4E, 0x47, 0, 0, 0, 0 }, "PNG image")]
    [InlineData(new byte[] { 0x01, 0x50, 0x4E, 0x47, 0, 0, 0, 0 }, "binary")]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x41, 0, 0x42 }, "cut off")]
    public void What_is_not_text_is_refused(byte[] content, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TextFile.ReadUtf8(content, "f")).Cause);

    [Theory]
    [InlineData("absent.json", "no such file")]
    [InlineData("absent/absent.json", "no such file")]
    [InlineData(".", "folder")]
    [InlineData("", "not a file name")]
    public void A_path_without_a_file_is_refused(string path, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TextFile.ReadUtf8(path)).Cause);

    private static byte[] Packed(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packing.Write(content);
        }

        return packed.ToArray();
    }
}
