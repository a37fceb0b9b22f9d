using CommandLine;

namespace SocrFast.Cli.Commands;

[Verb("fit", HelpText = "Learn districts, familiarity and the time model.")]
[Example("socr fit history.csv --out model.json")]
internal sealed class FitCommand : ICommand
{
    [Value(0, MetaName = "HISTORY", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
