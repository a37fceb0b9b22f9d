using CommandLine;
using SocrFast.Cli.Options;

namespace SocrFast.Cli.Commands;

[Verb("solve", HelpText = "Plan routes.")]
[Example("socr solve monday.json")]
internal sealed class SolveCommand : SinglePlanOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
