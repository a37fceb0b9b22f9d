namespace SocrFast.Cli;

/// <summary>What the process tells a script.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    public const int Bug = 1;

    public const int BadInput = 2;

    /// <summary>No full plan was found, a checked plan breaks a rule, or a batch had a failure.</summary>
    public const int Incomplete = 3;

    public const int Interrupted = 130;

    public const int Terminated = 143;
}
