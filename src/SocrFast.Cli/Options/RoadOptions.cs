using CommandLine;
using SocrFast.Formats;
using SocrFast.Roads;
using SocrFast.Roads.Http;

namespace SocrFast.Cli.Options;

/// <summary>The options that name a routing server. Nothing else can: no file holds an address.</summary>
internal sealed class RoadOptions : OptionGroup
{
    private RoadSession? _session;

    [Option("osrm", MetaValue = "URL", HelpText = "Take legs along real roads from this OSRM server.")]
    public string? Osrm { get; set; }

    [Option("valhalla", MetaValue = "URL", HelpText = "Take legs along real roads from this Valhalla server.")]
    public string? Valhalla { get; set; }

    [Option("profile", MetaValue = "car|bike|foot", HelpText = "With a server: how couriers travel. Default: car.")]
    public string? Profile { get; set; }

    [Option("server-timeout", MetaValue = "SECONDS", HelpText = "With a server: how long one request may take. Default: 60.")]
    public double? ServerTimeout { get; set; }

    public bool AreGiven => (Osrm ?? Valhalla ?? Profile) is not null || ServerTimeout is not null;

    /// <summary>How long the server has been waited for, which a time limit does not count.</summary>
    public TimeSpan Waited => _session?.Waited ?? TimeSpan.Zero;

    /// <summary>What a model records of where its km came from, such as "osrm car".</summary>
    public string? Source => Server()?.Source;

    /// <summary>A URL in the wrong place would be quoted in an error, so its secrets go before anything reads it.</summary>
    public static string[] WithoutStrayPasswords(string[] args)
    {
        static bool TakesUrl(string name) => name is "--osrm" or "--valhalla" or "--tiles";

        var safe = new string[args.Length];
        bool areOptionsOver = false;
        for (int index = 0; index < args.Length; index++)
        {
            areOptionsOver |= args[index] == "--";
            bool isValue = index > 0 && TakesUrl(args[index - 1]) && !args[index].StartsWith('-');
            bool isInPlace = !areOptionsOver && index > 0 && (isValue || TakesUrl(args[index].Split('=')[0]));
            safe[index] = isInPlace ? args[index] : ServerAddress.WithoutSecrets(args[index]);
        }

        return safe;
    }

    /// <summary>Gives an instance the server's km, and its times too when the flag is set. Null without a server.</summary>
    public Func<Instance, bool, Instance>? Legs(CommandContext context) =>
        Session(context) is { } roads ? roads.Measure : null;

    /// <summary>Gives the km of each leg of past routes, or not a number where there is no road. Null without a server.</summary>
    public Func<IReadOnlyList<IReadOnlyList<Place>>, double[][]>? LegKm(CommandContext context) =>
        Session(context) is { } roads ? roads.LegKm : null;

    /// <summary>Adds the plans' streets to a map, if there is a server.</summary>
    public Func<MapLayers> WithStreets(MapLayers map, Instance instance, IReadOnlyList<Plan> plans, CommandContext context) =>
        Session(context)?.WithStreets(map, instance, plans) ?? (() => map);

    private RoadServer? Server() => RoadSession.ServerNamed(Osrm, Valhalla, Profile, ServerTimeout, TableFlags.Names);

    private RoadSession? Session(CommandContext context)
    {
        if (Server() is not { } server)
            return null;

        return _session ??= new RoadSession(server, TableFlags.Names, context.Cancellation)
        {
            Tell = context.Report,
            Warn = context.Warn,
            ShowProgress = context.Progress.Show,
            EndProgress = context.Progress.End,
        };
    }
}
