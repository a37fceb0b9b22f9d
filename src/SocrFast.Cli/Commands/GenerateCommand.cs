using CommandLine;

namespace SocrFast.Cli.Commands;

[Verb("generate", HelpText = "Make a seeded synthetic instance or history.")]
[Example("socr generate instance --stops 100 --out day.json")]
internal sealed class GenerateCommand : ICommand
{
    [Value(0, MetaName = "instance|history", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
