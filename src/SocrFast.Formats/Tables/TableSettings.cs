namespace SocrFast.Formats.Tables;

/// <summary>What a table cannot say about itself.</summary>
public record TableSettings
{
    /// <summary>
    /// The names of columns that are not found by themselves, by role, such as <c>time</c>. An empty name means that there is no such column.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The encoding of text that is neither Unicode nor Windows-1252, such as <c>gbk</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A .NET pattern for times that are ambiguous or have no year, such as <c>MM-dd HH:mm:ss</c>.</summary>
    public string? TimeFormat { get; init; }

    internal CancellationToken Cancellation { get; init; }
}

/// <summary>What turns a table of stops into an instance, beside a model.</summary>
public sealed record StopTableSettings : TableSettings
{
    /// <summary>A table of the couriers who work. Without it, those of the log's last week do.</summary>
    public string? CouriersPath { get; init; }

    /// <summary>The deadline of each courier who has none of their own.</summary>
    public double? DeadlineHours { get; init; }

    /// <summary>Where routes start and end. Without it, a route runs from its first stop to its last.</summary>
    public Place? Depot { get; init; }

    internal string? ModelPath { get; init; }

    /// <summary>The depot as it was typed. Only the model can tell whether it is in degrees or km.</summary>
    internal string? DepotText { get; init; }
}
