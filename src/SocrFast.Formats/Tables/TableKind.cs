namespace SocrFast.Formats.Tables;

/// <summary>The columns of one kind of table.</summary>
/// <param name="What">Such as "a table of stops".</param>
/// <param name="Required">The columns that it must have, beside any place.</param>
/// <param name="Optional">Those that it may have.</param>
internal sealed record TableKind(string What, Role[] Required, Role[] Optional)
{
    /// <summary>Whether it must have lat and lon, or x and y.</summary>
    public bool HasPlaces { get; init; }

    /// <summary>For a table with both pairs.</summary>
    public bool PrefersPlanar { get; init; }

    /// <summary>Whether socr wrote the header, so that a <c>--column</c> meant for another table is passed over.</summary>
    public bool IsOurs { get; init; }

    /// <summary>A role whose column may also go by another's names, as a courier's may be called id.</summary>
    public (Role Role, Role Names)? Fallback { get; init; }

    public IEnumerable<Role> Roles => [.. Required, .. HasPlaces ? [Role.Lat, Role.Lon, Role.X, Role.Y] : Array.Empty<Role>(), .. Optional];
}
