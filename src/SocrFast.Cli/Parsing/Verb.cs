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

    /// <summary>Its values in order, then its own options, then those that it inherits.</summary>
    public abstract IReadOnlyList<Parameter> Ungrouped { get; }

    /// <summary>Those, and then the options of its groups, which are inspected only when they are reached.</summary>
    public IEnumerable<Parameter> Parameters
    {
        get
        {
            foreach (Parameter parameter in Ungrouped)
                yield return parameter;
            foreach (Parameter parameter in Grouped)
                yield return parameter;
        }
    }

    protected abstract Type Type { get; }

    private IReadOnlyList<Parameter> Grouped => field ??= [.. InGroups()];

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

    protected abstract IEnumerable<Parameter> InGroups();

    private sealed class Typed<[DynamicallyAccessedMembers(Members)] T> : Verb
        where T : ICommand, new()
    {
        public override IReadOnlyList<Parameter> Ungrouped => field ??=
            [.. Among(typeof(T).GetProperties(), group: null).OrderBy(parameter => parameter.Position)];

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

        protected override IEnumerable<Parameter> InGroups()
        {
            var command = new T();
            foreach (PropertyInfo group in typeof(T).GetProperties().Where(one => one.PropertyType.IsSubclassOf(typeof(OptionGroup))))
            {
                var options = (OptionGroup)group.GetValue(command)!;
                foreach (Parameter parameter in Among(options.Properties, group))
                    yield return parameter;
            }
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
