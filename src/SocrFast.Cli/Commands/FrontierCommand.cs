using CommandLine;
using SocrFast.Cli.Options;

namespace SocrFast.Cli.Commands;

[Verb("frontier", HelpText = "Show what each extra km buys.")]
[Example("socr frontier monday.json --alphas 0,0.1,0.2")]
internal sealed class FrontierCommand : SearchOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
