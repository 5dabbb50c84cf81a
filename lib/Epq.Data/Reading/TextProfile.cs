using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Epq.Data;

/// <summary>What a text file's bytes tell: its encoding, and whether anything in it is quoted.</summary>
internal sealed record TextProfile(Encoding Encoding, bool HasQuotes)
{
    private const int BlockSize = 1 << 16;

    public static TextProfile Of(Stream stream, string? stated)
    {
        var block = new byte[BlockSize];
        var head = block.AsSpan(0, stream.ReadAtLeast(block, BlockSize, throwOnEndOfStream: false));
        if ((stated is null ? Marked(head) : Named(stated)) is { } known)
        {
            return new TextProfile(known, HasQuotes: true);
        }

        if (head.TrimEnd((byte)0).Contains((byte)0) || head is [0, ..])
        {
            throw new UnusableFileException("It is neither text nor an xlsx workbook. Save it as CSV or xlsx.");
        }

        var (valid, quotes, characters) = (true, false, new char[BlockSize]);
        for (var filled = head.Length; ;)
        {
            var (bytes, last) = (block.AsMemory(0, filled), filled < BlockSize);
            quotes |= bytes.Span.Contains((byte)'"');
            var status = Utf8.ToUtf16(bytes.Span, characters, out var used, out _, replaceInvalidSequences: false, isFinalBlock: last);
            valid &= status != OperationStatus.InvalidData;
            if (last)
            {
                return new TextProfile(valid ? new UTF8Encoding(false, true) : Named("windows-1252"), quotes);
            }

            // A character cut by the end of the block is carried into the next.
            var carried = valid ? filled - used : 0;
            bytes[(filled - carried)..].CopyTo(block);
            filled = carried + stream.ReadAtLeast(block.AsSpan(carried), BlockSize - carried, throwOnEndOfStream: false);
        }
    }

    private static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(true, true),
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, true, true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, true, true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => new UnicodeEncoding(false, true, true),
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => new UnicodeEncoding(true, true, true),
        _ => null,
    };

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UnusableFileException($"--encoding is '{name}'; it must be a name such as utf-8, utf-16, windows-1252 or shift_jis.", error);
        }
    }
}
