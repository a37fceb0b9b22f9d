using CommandLine;
using SocrFast.Cli.Options;

namespace SocrFast.Cli.Commands;

[Verb("convert", HelpText = "Convert an instance.")]
[Example("socr convert a.vrp --out a.json")]
internal sealed class ConvertCommand : InstanceOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
