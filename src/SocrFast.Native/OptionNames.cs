using System.Text.Json;
using SocrFast.Formats.Requests;
using SocrFast.Formats.Tables;

namespace SocrFast.Native;

/// <summary>Spells the libraries' settings as the keys of a job's options.</summary>
internal sealed class OptionNames : SettingNames
{
    public static OptionNames Keys { get; } = new();

    /// <summary>What a property's name adds to its key.</summary>
    private static readonly string[] Endings = ["Path", "Hours", "Minutes", "Kmh"];

    public static string Spell(string property) => RequestJson.Spell(property) ?? Keys.Of(property);

    public override string Of(string property)
    {
        string ending = Array.Find(Endings, property.EndsWith) ?? "";
        return $"the option \"{JsonNamingPolicy.CamelCase.ConvertName(property[..^ending.Length])}\"";
    }

    public override string Column(string role, string name) => InColumns($"\"{role}\": \"{name}\"");

    public override string PlaceColumns(string lat, string lon) => InColumns($"\"lat\": \"{lat}\", \"lon\": \"{lon}\"");

    private static string InColumns(string pairs) => $"{{{pairs}}} in the option \"columns\"";
}
