using System.Reflection;

namespace SocrFast.Cli.Parsing;

/// <summary>Screens arguments before the parser binds them, since its errors name neither the value nor the cure.</summary>
internal static class Arguments
{
    /// <returns>
    /// The words of each group's options. Under null are the command's own, then "--" and the values, which a repeatable option
    /// could otherwise swallow.
    /// </returns>
    public static ILookup<PropertyInfo?, string> Screen(Verb verb, string[] args)
    {
        List<(PropertyInfo? Group, string Word)> words = [];
        List<string> values = [];
        HashSet<string> seen = [];
        for (int i = 0; i < args.Length; i++)
        {
            if (args[i] == "--")
            {
                values.AddRange(args[(i + 1)..]);
                break;
            }

            if (args[i] is not ['-', _, ..])
            {
                RefuseDash(args[i]);
                values.Add(args[i]);
                continue;
            }

            string[] parts = args[i].Split('=', 2);
            Parameter option = Find(verb, parts[0]);
            if (!seen.Add(option.Name) && !option.Repeats)
                throw new InputException($"{option.Name} is given twice. Keep one.");
            if (option.IsSwitch && parts.Length > 1)
                throw new InputException($"{option.Name} takes no value. Give it alone, or leave it out.");

            words.Add((option.Group, option.Name));
            if (option.IsSwitch)
                continue;

            string value = parts.Length > 1 ? parts[1]
                : i + 1 < args.Length && args[i + 1] is not ['-', '-', ..] ? args[++i]
                : throw new InputException($"{option.Name} has no value. Write {option.Usage}.");
            option.Check(value);
            RefuseSplitList(option, value, args.ElementAtOrDefault(i + 1) ?? "");
            words.Add((option.Group, value));
        }

        CheckValues(verb, values);
        foreach (string word in values.Prepend("--"))
            words.Add((null, word));
        return words.ToLookup(word => word.Group, word => word.Word);
    }

    /// <summary>A word processor turns two hyphens into a dash.</summary>
    private static void RefuseDash(string arg)
    {
        if (arg is ['–' or '—', ..] && !Path.Exists(arg))
            throw new InputException($"{Wording.Quote(arg)} begins with a dash. Type two plain hyphens before an option.");
    }

    /// <summary>A shell splits "41.15, -8.61" in two, and the second part would pass for an option or a file.</summary>
    private static void RefuseSplitList(Parameter option, string value, string next)
    {
        bool isList = option.Usage.Contains(',') || value.EndsWith(',') || next.StartsWith(',');
        if (isList && IsNumbers(value) && (next == "," || IsNumbers(next)) && !Path.Exists(next))
        {
            throw new InputException($"{option.Name} has a space between {Wording.Quote(value)} and {Wording.Quote(next)}. "
                + "Write its value with commas and no space, or in quotation marks.");
        }
    }

    private static bool IsNumbers(string word) =>
        word.Any(char.IsAsciiDigit) && word.All(letter => char.IsAsciiDigit(letter) || letter is '.' or ',' or '-' or '+');

    private static Parameter Find(Verb verb, string name)
    {
        if (verb.Parameters.FirstOrDefault(parameter => parameter.IsOption && parameter.Name == name) is { } found)
            return found;

        IEnumerable<string> known = verb.Parameters.Where(parameter => parameter.IsOption).Select(option => option.Name[2..]);
        string[] meant = name is ['-', char initial] ? [.. known.Where(option => option[0] == initial)]
            : Wording.Closest(name.TrimStart('-'), known) is { } closest ? [closest]
            : [];
        string cure = meant.Length > 0
            ? $"Did you mean {Wording.OneOf([.. meant.Select(option => $"--{option}")])}?"
            : $"See socr {verb.Name} --help.";
        throw new InputException($"{Wording.Shorten(name)} is not an option of {verb.Name}. {cure}");
    }

    private static void CheckValues(Verb verb, List<string> values)
    {
        Parameter[] wanted = [.. verb.Ungrouped.Where(parameter => !parameter.IsOption)];
        if (values.Count > wanted.Length)
        {
            string takes = string.Join(" and ", wanted.Select(value => value.Name));
            throw new InputException(
                $"{Wording.Quote(values[wanted.Length])} is one argument too many: {verb.Name} takes {takes}. "
                + "Put a path that has spaces in quotation marks, and an option's name before each of its values.");
        }

        foreach ((Parameter parameter, string value) in wanted.Zip(values))
            parameter.Check(value);
    }
}
