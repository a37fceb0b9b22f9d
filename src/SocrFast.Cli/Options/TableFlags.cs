using System.Text.Json;
using SocrFast.Formats.Tables;

namespace SocrFast.Cli.Options;

/// <summary>Spells the settings of tables as the command line's options.</summary>
internal sealed class TableFlags : SettingNames
{
    public static TableFlags Names { get; } = new();

    public override string Of(string property) => property switch
    {
        nameof(StopTableSettings.ModelPath) => "--model",
        nameof(StopTableSettings.CouriersPath) => "--couriers",
        nameof(StopTableSettings.DeadlineHours) => "--deadline",
        nameof(StopTableSettings.SpeedKmh) => "--speed",
        nameof(StopTableSettings.ServiceMinutes) => "--service",
        nameof(StopTableSettings.DistancesPath) => "--distances",
        nameof(StopTableSettings.DurationsPath) => "--durations",
        nameof(TableSettings.Columns) => "--column",
        nameof(TableSettings.TimeFormat) => "--time-format",
        _ => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(property)}",
    };

    /// <summary>Ready to paste into a shell.</summary>
    public override string Column(string role, string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.' or ':')
            ? $"--column {role}={name}"
            : $"--column '{role}={name.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public override string PlaceColumns(string lat, string lon) => $"{Column("lat", lat)} {Column("lon", lon)}";
}
