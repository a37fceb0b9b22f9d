using System.Text.Json;
using SocrFast.Formats.Files;

namespace SocrFast.Formats.Json;

/// <summary>Reads <c>socr-plan/1</c>.</summary>
/// <remarks>
/// Plans also come from other programs, so only each route's courier and stops must be well formed. Any other key may
/// hold anything.
/// </remarks>
internal static class PlanJsonReader
{
    private static readonly string[] PlanKeys =
    [
        "instance", "objective", "norm", "lateCost", "status", "distance", "cost", "calm", "fragility", "expectedLate",
        "referenceDistance", "referenceCost", "referenceCalm", "referenceExpectedLate", "alpha", "distanceBudget",
        "costBudget", "lowerBound", "depart", "routes", "unassigned", "referenceRoutes",
    ];

    private static readonly string[] RouteKeys =
    [
        "courier", "stops", "distance", "cost", "calm", "hours", "load", "peakLoads", "expectedLate", "start", "finish",
        "breakAfter", "breakStart", "visits",
    ];

    private static readonly string[] VisitKeys = ["stop", "arrival", "start", "finish", "window", "lateChance", "likelyArrival"];
    private static readonly string[] UnassignedKeys = ["stop", "reason"];

    public static Plan Read(ReadOnlyMemory<byte> bytes, string name) =>
        new JsonText(bytes, name).Read((ref json) => ReadPlan(ref json, name), PlanJson.Format);

    private static Plan ReadPlan(ref JsonCursor json, string name)
    {
        var plan = new Plan { Routes = null! };
        JsonFields fields = json.Object(PlanKeys, skipOthers: true);
        for (; json.Next(fields); json.Skip())
        {
            double? number = json.TryNumber();
            string word = TryText(ref json) ?? "";
            bool isList = json.Token == JsonTokenType.StartArray;
            plan = fields.Key switch
            {
                "routes" => plan with { Routes = json.List(ReadRoute, Limits.Couriers) },
                "referenceRoutes" when isList => plan with { ReferenceRoutes = json.List(ReadRoute, Limits.Couriers) },
                "unassigned" when isList => plan with { Unassigned = ReadSound(ref json, ReadUnassigned) },
                "instance" => plan with { Instance = word },
                "objective" => WithObjective(plan, word.Trim(), name),
                "norm" => WithNorm(plan, number is { } power ? Wording.Number(power) : word.Trim(), name),
                "lateCost" => plan with { LateCost = number },
                "status" => plan with { Status = Names.Find<PlanStatus>(word) ?? plan.Status },
                "distance" => plan with { Distance = number ?? 0 },
                "cost" => plan with { Cost = number },
                "calm" => plan with { Calm = number ?? 0 },
                "fragility" => plan with { Fragility = number },
                "expectedLate" => plan with { ExpectedLate = number },
                "referenceDistance" => plan with { ReferenceDistance = number },
                "referenceCost" => plan with { ReferenceCost = number },
                "referenceCalm" => plan with { ReferenceCalm = number },
                "referenceExpectedLate" => plan with { ReferenceExpectedLate = number },
                "alpha" => plan with { Alpha = number },
                "distanceBudget" => plan with { DistanceBudget = number },
                "costBudget" => plan with { CostBudget = number },
                "lowerBound" => plan with { LowerBound = number },
                "depart" when Clock.TryParse(word, out double hours) && hours < TimeSpan.MaxValue.Days =>
                    plan with { Depart = TimeSpan.FromSeconds(Math.Round(3600 * hours)) },
                _ => plan,
            };
        }

        return plan.Routes is not null ? plan : throw json.Error(fields,
            "has no \"routes\". Give a plan, such as {\"routes\": [{\"courier\": \"c1\", \"stops\": [\"s1\"]}]}.");
    }

    /// <summary>Only a word earns a warning, since other programs keep the objective's value under this key.</summary>
    private static Plan WithObjective(Plan plan, string word, string name)
    {
        if (Names.Find<Objective>(word) is { } objective)
            return plan with { Objective = objective };
        return word.Any(char.IsLetter) ? WithUnknown(plan, "objective", word, plan.Objective, name) : plan;
    }

    private static Plan WithNorm(Plan plan, string word, string name)
    {
        if (Names.Find<Norm>(word) is { } norm)
            return plan with { Norm = norm };
        return word.Length > 0 ? WithUnknown(plan, "norm", word, Norm.LInf, name) : plan;
    }

    private static Plan WithUnknown(Plan plan, string key, string word, Enum taken, string name)
    {
        string warning = $"{name}: the {key} {Wording.Quote(word)} is not known, and was read as {Wording.Keyword(taken)}. "
            + $"Use {Names.Choices(taken.GetType())}.";
        return plan with { Warnings = [.. plan.Warnings, warning] };
    }

    private static Route ReadRoute(ref JsonCursor json)
    {
        var route = new Route(null!, null!);
        JsonFields fields = json.Object(RouteKeys, skipOthers: true);
        for (; json.Next(fields); json.Skip())
        {
            double? number = json.TryNumber();
            route = fields.Key switch
            {
                "courier" => route with { Courier = json.Text() },
                "stops" => route with { Stops = json.Ids(Limits.Stops) },
                "distance" => route with { Distance = number ?? 0 },
                "cost" => route with { Cost = number },
                "calm" => route with { Calm = number ?? 0 },
                "hours" => route with { Hours = number ?? 0 },
                "load" => route with { Load = number ?? 0 },
                "peakLoads" => route with { PeakLoads = TryAmounts(ref json) },
                "expectedLate" => route with { ExpectedLate = number },
                "start" => route with { Start = number ?? 0 },
                "finish" => route with { Finish = number ?? 0 },
                "breakAfter" when number is >= 0 and <= Limits.Stops => route with { BreakAfter = (int)number },
                "breakStart" => route with { BreakStart = number },
                "visits" when json.Token == JsonTokenType.StartArray => route with { Visits = ReadSound(ref json, ReadVisit) },
                _ => route,
            };
        }

        if (route.Courier is null)
            throw json.Missing(fields, "courier");
        if (route.Stops is null)
            throw json.Missing(fields, "stops");

        // Once someone has edited the stops, the timeline is of another route.
        return route.Visits.Select(visit => visit.Stop).SequenceEqual(route.Stops) ? route : route with { Visits = [] };
    }

    private static Visit? ReadVisit(ref JsonCursor json)
    {
        string? stop = null;
        double? arrival = null, start = null, finish = null, chance = null;
        TimeWindow? window = null, likely = null;
        JsonFields fields = json.Object(VisitKeys, skipOthers: true);
        for (; json.Next(fields); json.Skip())
        {
            switch (fields.Key)
            {
                case "stop": stop = TryText(ref json); break;
                case "arrival": arrival = json.TryNumber(); break;
                case "start": start = json.TryNumber(); break;
                case "finish": finish = json.TryNumber(); break;
                case "window": window = TryRange(ref json); break;
                case "lateChance": chance = json.TryNumber(); break;
                default: likely = TryRange(ref json); break;
            }
        }

        if (stop is null || arrival is null)
            return null;

        start ??= arrival;
        return new Visit(stop, arrival.Value, start.Value)
        {
            Finish = finish ?? start.Value,
            Window = window,
            LateChance = chance,
            LikelyArrival = likely,
        };
    }

    private static UnassignedStop? ReadUnassigned(ref JsonCursor json)
    {
        string? stop = null, reason = null;
        JsonFields fields = json.Object(UnassignedKeys, skipOthers: true);
        for (; json.Next(fields); json.Skip())
        {
            if (fields.Key == "stop")
                stop = TryText(ref json);
            else
                reason = TryText(ref json);
        }

        return stop is null ? null : new UnassignedStop(stop, reason ?? "");
    }

    /// <summary>The items of a list that are objects of our own kind. Any others are passed over.</summary>
    private static T[] ReadSound<T>(ref JsonCursor json, JsonRead<T?> read)
        where T : class
    {
        return [.. json.List(ReadItem, Limits.Stops).OfType<T>()];

        T? ReadItem(ref JsonCursor item)
        {
            T? value = item.Token == JsonTokenType.StartObject ? read(ref item) : null;
            item.Skip();
            return value;
        }
    }

    private static TimeWindow? TryRange(ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartArray)
            return null;
        return json.List(ReadEnd, Limits.Stops) is [var opens, var closes] ? new TimeWindow(opens, closes) : null;

        static double? ReadEnd(ref JsonCursor end)
        {
            double? time = end.TryNumber();
            end.Skip();
            return time;
        }
    }

    private static NamedAmounts? TryAmounts(ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
            return null;

        Dictionary<string, double> amounts = [];
        for (; json.Advance() && json.Token == JsonTokenType.PropertyName; json.Skip())
        {
            string name = json.Key();
            json.Advance();
            if (json.TryNumber() is { } amount && amounts.Count < Limits.LoadNames)
                amounts[name] = amount;
        }

        return new NamedAmounts(amounts);
    }

    private static string? TryText(ref JsonCursor json) => json.Token == JsonTokenType.String ? json.Text() : null;
}
