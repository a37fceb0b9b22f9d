using CommandLine;

namespace SocrFast.Cli.Commands;

[Verb("calm", HelpText = "Compute CALM for any p.")]
[Example("socr calm case.json")]
internal sealed class CalmCommand : ICommand
{
    [Value(0, MetaName = "FILE", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
