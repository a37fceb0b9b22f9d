using CommandLine;
using SocrFast.Cli.Options;

namespace SocrFast.Cli.Commands;

[Verb("check", HelpText = "Recompute a plan.")]
[Example("socr check monday.json plan.json")]
internal sealed class CheckCommand : InstanceOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
