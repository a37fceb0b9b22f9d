namespace SocrFast.Formats.Tables;

/// <summary>
/// How a message spells a setting. A caller that offers the settings under other names overrides this.
/// </summary>
internal class SettingNames
{
    /// <summary>As the library's own properties.</summary>
    public static SettingNames Properties { get; } = new();

    /// <param name="property">The name of a property of the settings, such as <c>DeadlineHours</c>.</param>
    public virtual string Of(string property) => property;

    /// <summary>What to write so that a role gets a column, or with an empty name gets none.</summary>
    public virtual string Column(string role, string name) => $"Columns[\"{role}\"] = \"{name}\"";

    /// <summary>What to write so that latitude and longitude each get a column.</summary>
    public virtual string PlaceColumns(string lat, string lon) => $"{Column("lat", lat)} and {Column("lon", lon)}";
}
