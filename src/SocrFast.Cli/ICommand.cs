namespace SocrFast.Cli;

/// <summary>A verb of the command line. Its properties are its options; a list takes one value each time that it is named.</summary>
internal interface ICommand
{
    /// <returns>An <see cref="ExitCode"/>. Bad input is thrown as an <see cref="InputException"/>.</returns>
    int Run(CommandContext context);
}

/// <summary>A command line that a command's help shows.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class ExampleAttribute(string commandLine) : Attribute
{
    public string CommandLine => commandLine;
}
