using System.Text;
using SocrFast.Cli.Batch;
using SocrFast.Formats.Files;
using SocrFast.Formats.Requests;

namespace SocrFast.Tests.Batch;

public class RequestFuzzTests
{
    [Fact]
    public void Mutated_lines_give_options_or_an_input_error()
    {
        string line = $"{{\"options\": {RequestJsonTests.EveryOption.ReplaceLineEndings(" ")}}}\r\n";

        Fuzzer.Run([Encoding.UTF8.GetBytes(line), Encoding.Unicode.GetBytes(line + line)], bytes =>
        {
            using InputStream input = InputFile.Open(new MemoryStream(bytes), "days");
            foreach (BatchItem item in BatchItem.InLines(input, "days"))
                RequestJson.ReadCarried(item.Read(), item.Name, new Request(new SolveOptions()));
        }, rounds: 1000);
    }
}
