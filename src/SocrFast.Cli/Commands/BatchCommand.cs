using CommandLine;
using SocrFast.Cli.Options;

namespace SocrFast.Cli.Commands;

[Verb("batch", HelpText = "Solve many instances, with one line of JSON for each.")]
[Example("socr batch days.jsonl")]
internal sealed class BatchCommand : SinglePlanOptions, ICommand
{
    [Value(0, MetaName = "INPUT", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
