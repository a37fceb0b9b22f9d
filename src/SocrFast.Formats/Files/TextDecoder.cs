using System.Text;
using System.Text.Unicode;

namespace SocrFast.Formats.Files;

/// <summary>Turns bytes into text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Nothing is replaced silently.</summary>
internal static class TextDecoder
{
    /// <summary>The encoding that a file's first four bytes declare or betray, if any. It throws on bytes that it cannot decode.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(true, true),
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(false, true, true),
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, true, true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, true, true),
        [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, true, true),
        _ => null,
    };

    /// <summary>A whole file as valid UTF-8 without a byte-order mark. Plain UTF-8 is not copied.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, string name)
    {
        bytes = Transcode(bytes, name);
        if (Utf8.IsValid(bytes.Span))
            return bytes;

        int valid = 0;
        while (Rune.DecodeFromUtf8(bytes.Span[valid..], out _, out int length) == System.Buffers.OperationStatus.Done)
            valid += length;
        throw new InputException(
            $"{name}, line {LineAt(bytes.Span, valid)}: the byte 0x{bytes.Span[valid]:X2} is not UTF-8 text. Save the file as UTF-8.");
    }

    /// <summary>As <see cref="ToUtf8"/>, but bytes that declare no encoding pass unchecked.</summary>
    public static ReadOnlyMemory<byte> Transcode(ReadOnlyMemory<byte> bytes, string name)
    {
        if (Detect(bytes.Span) is { } encoding and not UTF8Encoding)
        {
            try
            {
                bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
            }
            catch (DecoderFallbackException error)
            {
                throw new InputException($"{name}: it begins as {encoding.WebName} text, but does not go on so. Save it as UTF-8.", error);
            }
        }

        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        return bytes;
    }

    /// <summary>The line, from 1, that holds a position. Lines end in LF or CRLF, or in CR where there is no LF at all.</summary>
    public static int LineAt(ReadOnlySpan<byte> utf8, int position) =>
        1 + utf8[..position].Count(utf8.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r');
}
