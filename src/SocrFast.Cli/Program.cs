using CommandLine;
using SocrFast.Cli.Commands;

namespace SocrFast.Cli;

/// <summary>Finds the command, runs it, and turns what happens into an exit code.</summary>
internal static class Program
{
    private static readonly Type[] Commands =
    [
        typeof(SolveCommand), typeof(CheckCommand), typeof(ConvertCommand), typeof(FrontierCommand), typeof(FitCommand),
        typeof(CalibrateCommand), typeof(EvaluateCommand), typeof(GenerateCommand), typeof(CalmCommand), typeof(BatchCommand),
    ];

    public static int Run(string[] args, CommandContext context)
    {
        try
        {
            using var parser = new Parser(settings => (settings.CaseInsensitiveEnumValues, settings.AllowMultiInstance, settings.HelpWriter) = (true, true, Console.Error));
            return parser.ParseArguments(args, Commands).Value is ICommand command ? command.Run(context) : ExitCode.BadInput;
        }
        catch (InputException error)
        {
            context.Error(error.Message);
            return ExitCode.BadInput;
        }
    }

    private static int Main(string[] args) =>
        Run(args, new CommandContext(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError()));
}
