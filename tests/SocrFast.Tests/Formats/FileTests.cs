using System.IO.Compression;
using SocrFast.Formats;
using SocrFast.Formats.Files;
using static SocrFast.Tests.Formats.Samples;

namespace SocrFast.Tests.Formats;

public sealed class FileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = _scratch.Write("plan.json", "old");
        string message = Refusal(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[200_000]);
            throw new IOException("No space left on device : 'draft'");
        }));
        Assert.Contains("plan.json: it cannot be written (No space left on device)", message, StringComparison.Ordinal);
        Assert.Equal([path], Directory.GetFiles(_scratch.Folder));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void An_output_is_refused_before_the_work()
    {
        string input = _scratch.Write("day.json", "{}");
        Assert.Contains("does not exist", Refusal(() => OutputFile.Check(_scratch["missing/plan.json"])), StringComparison.Ordinal);
        Assert.Contains("this is a folder", Refusal(() => OutputFile.Check(_scratch.Folder)), StringComparison.Ordinal);
        Assert.Contains("would overwrite the input", Refusal(() => OutputFile.Check(_scratch["./day.json"], null, input)), StringComparison.Ordinal);
        OutputFile.Check(_scratch["plan.json"], input);
        Assert.Equal([input], Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void A_packed_file_is_read_and_one_that_swells_is_refused()
    {
        Assert.Equal("four", InstanceFile.Read(_scratch.Write("DAY.VRP.GZ", Pack(Vrp.Bytes(), 1))).Name);
        string swelling = _scratch.Write("day.json.gz", Pack(new string(' ', 1_000_000).Bytes(), 70));
        Assert.Contains("it unpacks to more than", Refusal(() => InstanceFile.Read(swelling)), StringComparison.Ordinal);
        Assert.Contains("gzip data is damaged", Refusal(() => InstanceFile.Read(_scratch.Write("bad.json.gz", [0x1F, 0x8B, .. Vrp.Bytes()]))), StringComparison.Ordinal);
    }

    [Fact]
    public void An_input_that_is_no_file_says_so()
    {
        Assert.Contains("there is no such file", Refusal(() => InstanceFile.Read(_scratch["day.json"])), StringComparison.Ordinal);
        Assert.Contains("this is a folder", Refusal(() => InstanceFile.Read(_scratch.Folder)), StringComparison.Ordinal);
    }

    private static byte[] Pack(byte[] bytes, int times)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            for (int i = 0; i < times; i++)
                packer.Write(bytes);
        }

        return packed.ToArray();
    }
}
