using System.Text.Json;

namespace SocrFast.Formats.Files;

/// <summary>How files and the command line spell the values of an enumeration.</summary>
internal static class Names
{
    public static string Of(Objective objective) => Wording.Keyword(objective);

    public static string Of(Norm norm) => Wording.Keyword(norm);

    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>All that an option may be, as "a, b or c".</summary>
    public static string Choices(Type type) => Wording.OneOf(Keywords(type));

    /// <summary>A question to follow a message about an unknown choice, or nothing.</summary>
    public static string Suggest(Type type, string word) => Wording.SuggestKeyword(word, Keywords(type));

    /// <summary>The value with a name, in any letter case. Numbers and lists name none.</summary>
    public static T? Find<T>(string name)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(name, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(name, ignoreCase: true) : null;

    private static string[] Keywords(Type type) => Array.ConvertAll(Enum.GetNames(type), name => name.ToLowerInvariant());
}
