using System.Text;
using SocrFast.Cli;

namespace SocrFast.Tests.Support;

/// <summary>What a command line did.</summary>
internal sealed record CommandResult(int Code, string Output, string Errors);

/// <summary>Runs the command line inside the test's process.</summary>
internal static class Socr
{
    public static CommandResult Run(params string[] args) => Pipe("", args);

    /// <summary>Runs with text on standard input.</summary>
    public static CommandResult Pipe(string input, params string[] args)
    {
        using MemoryStream output = new(), errors = new();
        int code = Program.Run(args, new CommandContext(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, errors));
        return new CommandResult(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(errors.ToArray()));
    }
}
