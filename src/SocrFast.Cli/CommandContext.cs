using System.Diagnostics;
using System.Text;
using SocrFast.Cli.Options;
using SocrFast.Cli.Terminal;
using SocrFast.Formats.Files;
using SocrFast.Formats.Requests;

namespace SocrFast.Cli;

/// <summary>
/// A command's standard streams, so that a test can run it in its own process. Text is made safe for a terminal here.
/// </summary>
internal sealed class CommandContext
{
    /// <summary>The path that means standard input or output.</summary>
    public const string Standard = "-";

    private readonly Stream _input;
    private readonly Lazy<CancellationToken> _interruption;

    /// <param name="input">Standard input.</param>
    /// <param name="output">Standard output.</param>
    /// <param name="errors">Standard error.</param>
    /// <param name="interruption">Gives <see cref="Cancellation"/>. Signals are caught only once it is asked for.</param>
    /// <param name="terminalWidth">The width of the terminal that standard error goes to, or 0 with none.</param>
    public CommandContext(
        Stream input, Stream output, Stream errors, Lazy<CancellationToken>? interruption = null, int terminalWidth = 0)
    {
        _input = input;
        _interruption = interruption ?? new Lazy<CancellationToken>(CancellationToken.None);
        Progress = new ProgressLine(errors, terminalWidth);
        Outputs = new Outputs(output, Progress, _interruption);
    }

    public Outputs Outputs { get; }

    public ProgressLine Progress { get; }

    /// <summary>
    /// Set by Ctrl-C and SIGTERM. A command then writes what it has, and returns or throws; the exit code is set for it.
    /// </summary>
    public CancellationToken Cancellation => _interruption.Value;

    /// <summary>The <see cref="Stopwatch"/> timestamp at which the command began.</summary>
    public long Started { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>Asks whether the reader of standard output has gone. Writing to a closed pipe is no error.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    public SolveWarnings Warnings => new(TableFlags.Names, Warn);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Started);

    /// <summary>What messages call an input.</summary>
    public static string NameOf(string path) => path == Standard ? "standard input" : path;

    /// <summary>A file or standard input, unpacked.</summary>
    public InputStream Open(string path) => path == Standard ? InputFile.Open(_input, NameOf(path)) : InputFile.Open(path);

    public ReadOnlyMemory<byte> ReadAll(string path)
    {
        using InputStream stream = Open(path);
        return InputFile.ReadAll(stream, NameOf(path));
    }

    /// <summary>One line for people, on standard output, unless data goes there.</summary>
    public void Print(string line = "") => PrintLines([line]);

    /// <summary>A line that must be seen: on standard output, or on standard error when data goes there.</summary>
    public void Report(string line)
    {
        if (Outputs.StandardTakesData)
            Tell(line);
        else
            Print(line);
    }

    /// <summary>A table for people. Columns of numbers are aligned to the right.</summary>
    public void PrintTable(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows) =>
        PrintLines(TextTable.Lines(headers, rows));

    public void Warn(string message) => Tell($"warning: {message}");

    public void Error(string message) => Tell($"error: {message}");

    /// <summary>One line on standard error.</summary>
    public void Tell(string line) => Progress.GiveWayTo(line);

    private void PrintLines(IEnumerable<string> lines)
    {
        if (Outputs.StandardTakesData)
            return;

        Outputs.Write(Standard, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
            foreach (string line in lines)
                writer.WriteLine(ControlCharacters.Escape(line));
        });
    }
}
