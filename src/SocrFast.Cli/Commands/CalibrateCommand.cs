using CommandLine;

namespace SocrFast.Cli.Commands;

[Verb("calibrate", HelpText = "Choose alpha from past routes.")]
[Example("socr calibrate history.csv")]
internal sealed class CalibrateCommand : ICommand
{
    [Value(0, MetaName = "HISTORY", Required = true, HelpText = "The file to read.")]
    public string Input { get; set; } = "";

    public int Run(CommandContext context) => throw new NotImplementedException();
}
