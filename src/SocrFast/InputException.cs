namespace SocrFast;

/// <summary>Bad input or usage. The message names the place, the value and the cure, and is fit to show to a user.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the error.</summary>
    public InputException(string message, Exception? cause = null) : base(message, cause)
    {
    }
}
