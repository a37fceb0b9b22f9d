using System.Globalization;
using System.Text;
using System.Text.Json;
using SocrFast.Formats.Files;
using SocrFast.Formats.Json;

namespace SocrFast.Formats.Requests;

/// <summary>
/// Reads the options of <c>solve</c> as JSON, where their names are in camel case. Those given replace the defaults, one by one.
/// </summary>
internal static class RequestJson
{
    /// <summary>The key under which an instance in a batch carries its own options.</summary>
    public const string Key = "options";

    public static readonly string[] Keys =
    [
        "objective", "norm", "alpha", "lateCost", "spread", "referenceDistance", "referenceCost", "method", "timeLimit",
        "iterations", "target", "seed", "threads", "start", "useAllCouriers", "buffer", "depart",
    ];

    /// <summary>Reads a document that holds options alone.</summary>
    public static Request Read(ReadOnlyMemory<byte> bytes, string name, Request defaults) =>
        new JsonText(bytes, name).Read((ref json) => Read(ref json, name, defaults));

    /// <summary>Reads the options that an instance carries, if any.</summary>
    public static Request ReadCarried(ReadOnlyMemory<byte> instance, string name, Request defaults) =>
        new JsonText(instance, name).Read((ref json) =>
        {
            Request request = defaults;
            JsonFields fields = json.Object([Key], skipOthers: true);
            while (json.Next(fields))
                request = Read(ref json, name, defaults);
            return request;
        });

    /// <summary>What a message calls the option that sets a property, if there is one.</summary>
    public static string? Spell(string setting)
    {
        string? key = Keys.FirstOrDefault(key => setting.StartsWith(key, StringComparison.OrdinalIgnoreCase));
        return key is null ? null : $"the option \"{key}\"";
    }

    private static Request Read(ref JsonCursor json, string name, Request defaults)
    {
        try
        {
            Request request = ReadOptions(ref json, name, defaults);
            request.Options.Validate();
            return request;
        }
        catch (InputException error) when (error.Setting is not null)
        {
            throw new InputException($"{name}: {Request.Explain(error)}", error);
        }
    }

    private static Request ReadOptions(ref JsonCursor json, string name, Request defaults)
    {
        SolveOptions options = defaults.Options;
        double? spread = defaults.SpreadHours;
        HashSet<string> given = [];
        JsonFields fields = json.Object(Keys);
        while (json.Next(fields))
        {
            given.Add(fields.Key);
            if (fields.Key == "spread")
                spread = OptionValues.SpreadHours(json.Number());
            else
                options = ReadOption(ref json, fields.Key, options, name);
        }

        if (given.Contains("norm") && options.Objective != Objective.Robust)
        {
            throw json.Error(fields,
                "has \"norm\", which belongs to the objective robust. Add \"objective\": \"robust\", or leave it out.");
        }

        if (given.Contains("referenceDistance") && given.Contains("referenceCost"))
            throw json.Error(fields, "has \"referenceDistance\" and \"referenceCost\", which are one option. Keep one.");
        return new Request(options) { SpreadHours = spread };
    }

    private static SolveOptions ReadOption(ref JsonCursor json, string key, SolveOptions options, string name) => key switch
    {
        "objective" => options with { Objective = json.Choice<Objective>() },
        "norm" => options with { Norm = json.Choice<Norm>() },
        "alpha" => options with { Alpha = json.Number() },
        "lateCost" => options with { LateCost = json.Number() },
        "referenceDistance" or "referenceCost" => options with { ReferenceDistance = json.Number() },
        "method" => options with { Method = json.Choice<Method>() },
        "timeLimit" => options with { TimeLimit = OptionValues.Duration(json.Number()) },
        "iterations" => options with { Iterations = Whole(ref json) },
        "target" => options with { Target = json.Number() },
        "seed" => options with { Seed = Whole(ref json) },
        "threads" => options with { Threads = int.CreateSaturating(Whole(ref json)) },
        "start" => options with { Start = Routes(ref json, name) },
        "useAllCouriers" => options with { UseAllCouriers = json.Boolean() },
        "buffer" => options with { Buffer = OptionValues.Duration(60 * json.Number()) },
        _ => options with { Depart = OptionValues.TimeOfDay(json.Text())?.ToTimeSpan() },
    };

    /// <summary>Read as a decimal, which holds every 64-bit seed exactly, and takes 1e6 too.</summary>
    public static long Whole(ref JsonCursor json)
    {
        string digits = json.Compact().Trim('"');
        bool isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        return isNumber && value == long.CreateSaturating(value)
            ? (long)value
            : throw json.Error("is not a whole number that fits 64 bits. Give one such as 1000.");
    }

    private static IReadOnlyList<Route> Routes(ref JsonCursor json, string name) => json.Token == JsonTokenType.StartObject
        ? PlanJsonReader.Read(Encoding.UTF8.GetBytes(json.Compact()), $"{name}, start").Routes
        : throw json.Error(
            "is not a plan. Give the plan itself, such as {\"routes\": [{\"courier\": \"c1\", \"stops\": [\"s1\"]}]}.");
}
