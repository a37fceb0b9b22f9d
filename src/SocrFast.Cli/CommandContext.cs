using System.Diagnostics;
using System.Text;
using SocrFast.Cli.Terminal;
using SocrFast.Formats.Files;

namespace SocrFast.Cli;

/// <summary>A command's whole outside world, so that a test can run it in its own process. Text is made safe for a terminal here.</summary>
internal sealed class CommandContext(Stream input, Stream output, Stream errors)
{
    /// <summary>The path that means standard input or output.</summary>
    public const string Standard = "-";

    private readonly Lock _errorLock = new();
    private bool _outputIsData;
    private bool _progressShows;
    private long _lastProgress;

    /// <summary>Set by Ctrl-C and SIGTERM. A command then writes what it has, and returns or throws; the exit code is set for it.</summary>
    public CancellationToken Cancellation { get => Interruption.Value; init => Interruption = new Lazy<CancellationToken>(value); }

    /// <summary>Where <see cref="Cancellation"/> comes from. Signals are caught only once it is asked for.</summary>
    public Lazy<CancellationToken> Interruption { private get; init; } = new(CancellationToken.None);

    /// <summary>The width of the terminal that standard error goes to, or 0 when it goes elsewhere.</summary>
    public int TerminalWidth { get; init; }

    /// <summary>The <see cref="Stopwatch"/> timestamp at which the command began.</summary>
    public long Started { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>Asks whether the reader of standard output has gone. Writing to a closed pipe is no error.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Started);

    /// <summary>What messages call an input.</summary>
    public static string NameOf(string path) => path == Standard ? "standard input" : path;

    /// <summary>A file or standard input, unpacked.</summary>
    public InputStream Open(string path) => path == Standard ? InputFile.Open(input, NameOf(path)) : InputFile.Open(path);

    public ReadOnlyMemory<byte> ReadAll(string path)
    {
        using InputStream stream = Open(path);
        return InputFile.ReadAll(stream, NameOf(path));
    }

    /// <summary>
    /// Call before the work. Refuses outputs that cannot be written or are inputs; if one is standard output, <see cref="Print"/> falls silent.
    /// </summary>
    public void CheckOutputs(IEnumerable<string?> outputs, params IEnumerable<string?> inputs)
    {
        if (inputs.Count(path => path == Standard) > 1)
            throw new InputException("Only one input can be \"-\", which is standard input. Give the other as a file.");

        foreach (string path in outputs.OfType<string>())
        {
            if (path == Standard)
                _outputIsData = true;
            else
                OutputFile.Check(path, inputs);
        }
    }

    /// <summary>Writes a file whole or not at all, or writes to standard output. The writer must leave the stream open.</summary>
    public void Write(string path, Action<Stream> write)
    {
        if (path != Standard)
        {
            // With signals caught, Ctrl-C cannot leave a draft behind.
            _ = Cancellation;
            OutputFile.Write(path, write);
            return;
        }

        EndProgress();
        try
        {
            write(output);
            output.Flush();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"standard output: it cannot be written ({error.Message.TrimEnd('.')}). Send it somewhere else.", error);
        }
    }

    /// <summary>A result may have taken long to find, so one output that fails does not cost the others.</summary>
    public void WriteAll<T>(IEnumerable<(string Path, Action<Stream, T> Write)> outputs, T result)
    {
        List<string> failures = [];
        foreach ((string path, Action<Stream, T> write) in outputs)
        {
            try
            {
                Write(path, stream => write(stream, result));
            }
            catch (InputException error)
            {
                failures.Add(error.Message);
            }
        }

        if (failures.Count > 0)
            throw new InputException(string.Join(' ', failures));
    }

    /// <summary>One line for people, on standard output.</summary>
    public void Print(string line = "")
    {
        if (!_outputIsData)
            Write(Standard, stream => stream.Write(Encoding.UTF8.GetBytes(ControlCharacters.Escape(line) + Environment.NewLine)));
    }

    /// <summary>A line that must be seen: on standard output, or on standard error when data goes there.</summary>
    public void Report(string line)
    {
        if (_outputIsData)
            Tell(line);
        else
            Print(line);
    }

    /// <summary>A table for people. Columns of numbers are aligned to the right.</summary>
    public void PrintTable(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        if (_outputIsData)
            return;

        foreach (string line in TextTable.Lines(headers, rows))
            Print(line);
    }

    public void Warn(string message) => Tell($"warning: {message}");

    public void Error(string message) => Tell($"error: {message}");

    /// <summary>One line on standard error.</summary>
    public void Tell(string line)
    {
        lock (_errorLock)
        {
            EndProgress();
            WriteError(ControlCharacters.Escape(line) + Environment.NewLine);
        }
    }

    /// <summary>Shows a line that the next one replaces, on a terminal only, and at most twenty times a second. Any thread may call.</summary>
    public void Progress(string line)
    {
        if (TerminalWidth == 0)
            return;

        lock (_errorLock)
        {
            if (_progressShows && Stopwatch.GetElapsedTime(_lastProgress).TotalMilliseconds < 50)
                return;
            (_progressShows, _lastProgress) = (true, Stopwatch.GetTimestamp());
            Overwrite(ControlCharacters.Escape(line));
        }
    }

    /// <summary>Wipes the line of progress. Any other output does so by itself.</summary>
    public void EndProgress()
    {
        lock (_errorLock)
        {
            if (_progressShows)
                Overwrite("");
            _progressShows = false;
        }
    }

    /// <summary>The cursor rests at the line's start, so that the ^C which a terminal echoes is wiped with the line.</summary>
    private void Overwrite(string line) => WriteError($"\r{TerminalText.Fit(line, TerminalWidth - 1)}\r");

    private void WriteError(string text)
    {
        try
        {
            errors.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With standard error gone there is nobody to tell, and the work is still worth finishing.
        }
    }
}
