using CommandLine;
using SocrFast.Cli.Options;
using SocrFast.Formats;

namespace SocrFast.Cli.Commands;

[Verb("convert", HelpText = "Write what solve would read, as .json or .vrp.")]
[Example("socr convert X-n101-k25.vrp --out x101.json")]
[Example("socr convert stops.csv --model model.json --deadline 2.5 --out monday.json")]
internal sealed class ConvertCommand : DayOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = InstanceHelp)]
    public string Input { get; set; } = "";

    [Option("out", MetaValue = "FILE", Required = true,
        HelpText = "A .json or .vrp file, or - for JSON on standard output. May be repeated.")]
    public IEnumerable<string> Outputs { get; set; } = [];

    public int Run(CommandContext context)
    {
        context.Outputs.Check(Outputs, [Input, .. Table.Inputs]);
        Instance instance = ReadDay(Input, context);
        var outputs = Outputs.Distinct().Select(path => (path, InstanceFile.WriterFor(path, instance, context.Warn))).ToArray();
        string contents = $"{Wording.Count(instance.StopCount, "stop")} and {Wording.Count(instance.CourierCount, "courier")}";
        foreach ((string path, Action<Stream> write) in outputs)
        {
            context.Outputs.Write(path, write);
            context.Print($"Wrote {contents} to {path}.");
        }

        return ExitCode.Done;
    }
}
