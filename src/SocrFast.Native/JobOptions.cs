using System.Globalization;
using System.Text;
using System.Text.Json;
using SocrFast.Formats.Files;
using SocrFast.Formats.Requests;
using SocrFast.Formats.Tables;
using SocrFast.Formats.Vrplib;

namespace SocrFast.Native;

/// <summary>A job's options, as JSON gave them. Each is null when it was left out.</summary>
internal sealed class JobOptions
{
    private const string Name = "options";

    private static readonly string[] ReadKeys = ["columns", "encoding", "osrm", "valhalla", "profile", "serverTimeout"];

    private static readonly string[] DayKeys =
    [
        .. ReadKeys, "model", "couriers", "deadline", "depot", "speed", "service", "distances", "durations", "rounding",
        "tiles", "mapCredit",
    ];

    private static readonly string[] CheckKeys = [.. DayKeys, "spread", "depart"];

    private static readonly string[] SolveKeys = [.. DayKeys, .. RequestJson.Keys];

    private static readonly string[] FitKeys =
    [
        .. ReadKeys, "timeFormat", "routeGap", "districts", "districtDistances", "recent", "since", "seed", "timeEffects",
        "courierEffects", "maxStops", "dropRepeats",
    ];

    private readonly Dictionary<string, object> _values = [];

    /// <summary>The keys and values that <see cref="RequestJson"/> reads, as JSON.</summary>
    private readonly Dictionary<string, string> _requestParts = [];

    private JobOptions()
    {
    }

    public IReadOnlyDictionary<string, string> Columns => _values.GetValueOrDefault("columns") as Dictionary<string, string> ?? [];

    public static JobOptions OfSolve(byte[] json) => Read(json, SolveKeys, RequestJson.Keys);

    public static JobOptions OfCheck(byte[] json) => Read(json, CheckKeys, RequestJson.Keys);

    public static JobOptions OfFit(byte[] json) => Read(json, FitKeys, []);

    /// <summary>Whether an option of the search was given.</summary>
    public bool Has(string key) => _requestParts.ContainsKey(key);

    public string? Text(string key) => _values.GetValueOrDefault(key) as string;

    public T? Value<T>(string key)
        where T : struct => _values.GetValueOrDefault(key) as T?;

    /// <summary>A count too great for its type is still refused by whatever it counts.</summary>
    public int? Count(string key) => Value<long>(key) is { } count ? int.CreateSaturating(count) : null;

    /// <summary>The options of the search, for the instance that has this name.</summary>
    public Request RequestFor(string instance)
    {
        IEnumerable<string> parts = _requestParts.Select(part => $"\"{part.Key}\": {part.Value}");
        byte[] json = Encoding.UTF8.GetBytes($"{{{string.Join(',', parts)}}}");
        return RequestJson.Read(json, Name, new Request(OptionValues.DefaultsFor(instance)));
    }

    private static JobOptions Read(byte[] bytes, string[] keys, string[] requestKeys) => new JsonText(bytes, Name).Read((ref json) =>
    {
        var options = new JobOptions();
        JsonFields fields = json.Object(keys);
        while (json.Next(fields))
        {
            bool namesFile = fields.Key == "start" && json.Token == JsonTokenType.String;
            if (requestKeys.Contains(fields.Key) && !namesFile)
                options._requestParts[fields.Key] = json.Compact();
            else
                options._values[fields.Key] = ReadValue(ref json, fields.Key);
        }

        return options;
    });

    private static object ReadValue(ref JsonCursor json, string key) => key switch
    {
        "deadline" or "speed" or "service" or "routeGap" or "serverTimeout" => json.Number(),
        "districts" or "recent" or "seed" or "maxStops" => RequestJson.Whole(ref json),
        "timeEffects" or "courierEffects" or "dropRepeats" => json.Boolean(),
        "rounding" => json.Choice<Rounding>(),
        "columns" => ReadColumns(ref json),
        "depot" when json.Token == JsonTokenType.StartArray => ReadCoordinates(ref json),
        _ => json.Text(),
    };

    private static string ReadCoordinates(ref JsonCursor json)
    {
        const string Cure = "Give two coordinates.";
        List<double> numbers = json.List((ref item) => item.Number(), limit: 2, Cure);
        return numbers is [var first, var second]
            ? string.Create(CultureInfo.InvariantCulture, $"{first},{second}")
            : throw json.Error($"is too short. {Cure}");
    }

    private static Dictionary<string, string> ReadColumns(ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
            throw json.Mismatch("an object from roles to the names of columns, such as {\"id\": \"parcel_no\"}");

        Dictionary<string, string> columns = new(StringComparer.OrdinalIgnoreCase);
        while (json.Advance() && json.Token == JsonTokenType.PropertyName)
        {
            string role = json.Key();
            json.Advance();
            if (!columns.TryAdd(role, json.Text()))
                throw json.Error("is a duplicate key. Keep one of the two.");
            if (columns.Count > TableFormats.MostColumns)
                throw json.Error($"passes the limit of {Wording.Count(TableFormats.MostColumns, "column")}. Name only those in use.");
        }

        return columns;
    }
}
