namespace SocrFast.Formats.Tables;

/// <summary>What turns a table of stops into an instance.</summary>
internal sealed record StopTableSettings
{
    public string? ModelPath { get; init; }

    public string? CouriersPath { get; init; }
}
