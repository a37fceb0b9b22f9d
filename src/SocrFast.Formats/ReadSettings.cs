using SocrFast.Formats.Tables;

namespace SocrFast.Formats;

/// <summary>What a reader may need beyond the file.</summary>
internal sealed record ReadSettings
{
    /// <summary>Whether the legs of a CVRPLIB file are rounded; as its edge weight type says, when null.</summary>
    public bool? RoundLegs { get; init; }

    public StopTableSettings Table { get; init; } = new();

    /// <summary>Hears of anything that was guessed or left out.</summary>
    public Action<string> Warn { get; init; } = _ => { };
}
