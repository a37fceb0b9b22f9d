namespace SocrFast;

/// <summary>Guesses what unknown ids were meant to be, within a bound on work, since a plan for another day has thousands.</summary>
/// <param name="known">The ids that may be meant. They are not listed until a guess is wanted.</param>
internal sealed class IdGuesser(IEnumerable<string> known)
{
    private string[]? _known;
    private int _comparisonsLeft = 20_000;

    /// <summary>A question to follow a message about an unknown id, or nothing.</summary>
    public string Suggest(string id)
    {
        if (_comparisonsLeft <= 0)
            return "";

        _known ??= [.. known];
        _comparisonsLeft -= _known.Length;
        return Wording.SuggestId(id, _known);
    }
}
