using System.IO.Compression;
using SocrFast.Formats.Files;

namespace SocrFast.Formats.Tables;

/// <summary>What must be done to the zip archive of an <c>.xlsx</c> before ExcelDataReader sees it.</summary>
internal static class WorkbookArchive
{
    /// <summary>Refuses one that unpacks too far, and turns error cells into text. The reader would give #REF! as a blank, which may mean "no limit".</summary>
    public static void Prepare(MemoryStream bytes, string name)
    {
        long allowed = Math.Clamp(bytes.Length * FileLimits.UnpackRatio, FileLimits.FreelyUnpackedBytes, FileLimits.WholeBytes);
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > allowed)
        {
            throw new InputException($"{name}: it unpacks to more than {FileLimits.UnpackRatio} times its size, "
                + $"or to more than {FileLimits.WholeBytes / 1_000_000_000} GB. Save it as CSV.");
        }

        using var original = new ZipArchive(new MemoryStream(bytes.ToArray()));
        foreach (ZipArchiveEntry sheet in original.Entries.Where(entry => entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)))
        {
            byte[] xml = new byte[sheet.Length];
            using (Stream packed = sheet.Open())
                packed.ReadExactly(xml);
            if (NextErrorType(xml) < 0)
                continue;

            archive.GetEntry(sheet.FullName)!.Delete();
            using Stream mended = archive.CreateEntry(sheet.FullName, CompressionLevel.Fastest).Open();
            ReadOnlySpan<byte> rest = xml;
            for (int at; (at = NextErrorType(rest)) >= 0; rest = rest[(at + 1)..])
            {
                mended.Write(rest[..at]);
                mended.Write("str"u8);
            }

            mended.Write(rest);
        }
    }

    /// <summary>The position of the e in the next attribute t="e", or −1.</summary>
    private static int NextErrorType(ReadOnlySpan<byte> xml)
    {
        for (int from = 0, at; (at = xml[from..].IndexOf(" t=\"e\""u8)) >= 0; from += at + 1)
        {
            if (xml[..(from + at)].LastIndexOfAny((byte)'<', (byte)'>') is >= 0 and int bracket && xml[bracket] == '<')
                return from + at + 4;
        }

        return -1;
    }
}
