using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using CommandLine;
using SocrFast.Cli.Options;

namespace SocrFast.Cli.Parsing;

/// <summary>A command as the command line knows it. Only the verb that is named is ever inspected, which keeps start-up short.</summary>
internal abstract class Verb
{
    private const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicParameterlessConstructor;

    public string Name => Type.GetCustomAttribute<VerbAttribute>()!.Name;

    public string Summary => Type.GetCustomAttribute<VerbAttribute>()!.HelpText;

    public IEnumerable<string> Examples => Type.GetCustomAttributes<ExampleAttribute>().Select(example => example.CommandLine);

    /// <summary>Its values in order, then its own options, those that it inherits, and those of its groups.</summary>
    public abstract IReadOnlyList<Parameter> Parameters { get; }

    protected abstract Type Type { get; }

    public static Verb Of<[DynamicallyAccessedMembers(Members)] T>()
        where T : ICommand, new() => new Typed<T>();

    public abstract ICommand Parse(string[] args);

    /// <summary>The flag that sets a library's property: the one of that name, or else one that leaves its unit off.</summary>
    public string? FlagFor(string setting)
    {
        Parameter[] options = [.. Parameters.Where(parameter => parameter.IsOption)];
        string flag = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting)}";
        Parameter? found = options.FirstOrDefault(option => option.Property == setting || option.Name == flag)
            ?? options.FirstOrDefault(option => flag.StartsWith($"{option.Name}-", StringComparison.Ordinal));
        return found?.Name;
    }

    private sealed class Typed<[DynamicallyAccessedMembers(Members)] T> : Verb
        where T : ICommand, new()
    {
        public override IReadOnlyList<Parameter> Parameters => field ??= FindParameters();

        protected override Type Type => typeof(T);

        private IEnumerable<string> RequiredValues =>
            Parameters.Where(value => value is { IsOption: false, IsRequired: true }).Select(value => value.Usage);

        public override ICommand Parse(string[] args)
        {
            using var parser = new Parser(settings =>
            {
                settings.GetoptMode = true;
                settings.CaseInsensitiveEnumValues = true;
                settings.ParsingCulture = CultureInfo.InvariantCulture;
                settings.AutoHelp = false;
                settings.AutoVersion = false;
            });
            var command = new T();
            foreach (IGrouping<PropertyInfo?, string> words in Arguments.Screen(this, args))
            {
                object target = words.Key?.GetValue(command) ?? command;
                if (parser.ParseArguments(() => target, words).Errors.FirstOrDefault() is { } error)
                    throw new InputException($"{Describe(error)} For example: {Examples.First()}");
            }

            return command;
        }

        private static Parameter[] FindParameters()
        {
            var command = new T();
            PropertyInfo[] properties = typeof(T).GetProperties();
            List<Parameter> parameters = [.. Among(properties, group: null).OrderBy(parameter => parameter.Position)];
            foreach (PropertyInfo group in properties.Where(property => property.PropertyType.IsSubclassOf(typeof(OptionGroup))))
            {
                var options = (OptionGroup)group.GetValue(command)!;
                parameters.AddRange(Among(options.Properties, group));
            }

            return [.. parameters];
        }

        private static IEnumerable<Parameter> Among(PropertyInfo[] properties, PropertyInfo? group)
        {
            foreach (PropertyInfo property in properties)
            {
                if (property.GetCustomAttribute<BaseAttribute>() is { } attribute)
                    yield return new Parameter(property, attribute) { Group = group };
            }
        }

        private string Describe(Error error) => error switch
        {
            MissingRequiredOptionError { NameInfo.LongName: "" } => $"{Name} needs {string.Join(" and ", RequiredValues)}.",
            MissingRequiredOptionError missing => $"{Name} needs --{missing.NameInfo.LongName}.",
            NamedError named => $"--{named.NameInfo.LongName} has a value that {Name} cannot use.",
            _ => $"{Name} cannot use these arguments.",
        };
    }
}
