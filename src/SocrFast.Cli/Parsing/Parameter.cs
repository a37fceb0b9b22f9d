using System.Globalization;
using System.Reflection;
using CommandLine;
using SocrFast.Formats.Files;

namespace SocrFast.Cli.Parsing;

/// <summary>An option of a command, or a value that stands by its position.</summary>
internal sealed class Parameter(PropertyInfo property, BaseAttribute attribute)
{
    /// <summary>The command's property that holds this option's group, if it is in one.</summary>
    public PropertyInfo? Group { get; init; }

    /// <summary>The name of the property that takes its value.</summary>
    public string Property => property.Name;

    /// <summary>Such as <c>--alpha</c>, or <c>INSTANCE</c>.</summary>
    public string Name { get; } =
        attribute is OptionAttribute option ? $"--{option.LongName}" : ((ValueAttribute)attribute).MetaName;

    public string Usage => IsOption && !IsSwitch ? $"{Name} {attribute.MetaValue}".TrimEnd() : Name;

    public int Position => (attribute as ValueAttribute)?.Index ?? int.MaxValue;

    public string Help => attribute.HelpText;

    public bool IsOption => attribute is OptionAttribute;

    public bool IsRequired => attribute.Required;

    public bool IsSwitch => property.PropertyType == typeof(bool);

    public bool Repeats => property.PropertyType == typeof(IEnumerable<string>);

    private string Unit => attribute.MetaValue is "HOURS" or "MINUTES" or "SECONDS" or "KM"
        ? $" It is read as {attribute.MetaValue.ToLowerInvariant()}."
        : "";

    /// <summary>Refuses what the parser would take wrongly: "0,2" as 2, "NaN" as a number, or "7" as a choice.</summary>
    public void Check(string value)
    {
        Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        if (Wanted(type, value) is not { } wanted)
            return;

        string hint = type.IsEnum ? Names.Suggest(type, value) : Unit;
        throw new InputException($"{Name} is {Wording.Quote(value)}. Give {wanted}.{hint}");
    }

    private static string? Wanted(Type type, string value)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        if (type.IsEnum)
            return Enum.GetNames(type).Contains(value, StringComparer.OrdinalIgnoreCase) ? null : Names.Choices(type);
        if (type == typeof(double))
        {
            return double.TryParse(value, NumberStyles.Float, plain, out double number) && double.IsFinite(number)
                ? null
                : "a finite number with a decimal point and no unit, such as 0.5";
        }

        if (type == typeof(int))
            return int.TryParse(value, plain, out _) ? null : "a whole number in at most 9 digits, such as 100";
        if (type == typeof(long))
            return long.TryParse(value, plain, out _) ? null : "a whole number in at most 18 digits, such as 100";
        return value.Length == 0 ? "a value that is not empty" : null;
    }
}
