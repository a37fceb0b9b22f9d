using CommandLine;

namespace SocrFast.Cli.Commands;

[Verb("evaluate", HelpText = "Compare vrpd, sor, socr and the routes really driven.")]
[Example("socr evaluate history.csv")]
internal sealed class EvaluateCommand : ICommand
{
    [Value(0, MetaName = "HISTORY", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
