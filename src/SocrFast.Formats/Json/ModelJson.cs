using System.Globalization;
using SocrFast.Formats.Files;
using SocrFast.Learning;

namespace SocrFast.Formats.Json;

/// <summary>Reads and writes <c>socr-model/1</c>. What it shares with an instance is spelt as there.</summary>
internal static class ModelJson
{
    public const string Format = "socr-model/1";

    private static readonly string[] ModelKeys =
    [
        "format", "timeModel", "distanceOnlyModel", "residualHours", "km", "fit", "couriers", "districts",
        "districtDistances",
    ];

    private static readonly string[] FitKeys =
        ["regression", "heldAtZero", "r2", "deliveries", "routes", "firstDay", "lastDay", "options"];

    public static void Write(Stream stream, FleetModel model) => JsonOutput.Write(stream, json =>
    {
        json.Object(tall: true).Text("format", Format);
        InstanceJsonWriter.WriteTimeModels(json, AsStated(model), model.DistanceOnlyModel);
        json.Number("residualHours", model.ResidualHours);
        if (model.Km is { } km)
            WriteKm(json, km);
        if (model.Provenance is { } fit)
            WriteProvenance(json, fit);
        json.List("couriers", model.Couriers, known =>
        {
            json.Object().Text("id", known.Courier.Id).Text("lastDay", Day(known.LastDay))
                .Number("offsetHours", known.Courier.OffsetHours == 0 ? null : known.Courier.OffsetHours);
            json.Weights("familiarity", known.Courier.Familiarity).End();
        });
        json.List("districts", model.Districts, district => InstanceJsonWriter.WriteDistrict(json, district));
        if (model.DistrictDistances is { } matrix)
            json.Matrix("districtDistances", matrix.Size, (from, to) => matrix[from, to]);
        json.End();
    });

    public static FleetModel Read(ReadOnlyMemory<byte> bytes, string name)
    {
        var text = new JsonText(bytes, name);
        FleetModel model = text.Read(ReadModel, Format);
        try
        {
            InstanceValidator.Validate(model.Day([], [.. model.Couriers.Select(known => known.Courier)]));
            return model;
        }
        catch (InputException error)
        {
            throw text.Locate(error);
        }
    }

    /// <summary>A spread that a reader would work out anyway is left out, so a file without one is written as it was read.</summary>
    private static TimeModel AsStated(FleetModel model) =>
        model.TimeModel.SpreadHours == FleetModel.ImpliedSpread(model.TimeModel, model.ResidualHours, model.Provenance)
            ? model.TimeModel with { SpreadHours = null }
            : model.TimeModel;

    private static string Day(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    private static void WriteKm(JsonOutput json, LearntKm km) => json.Object("km")
        .Text("source", Names.Of(km.Source))
        .Text("server", km.Server)
        .Number("detour", km.Source == KmSource.Straight ? null : km.Detour)
        .End();

    private static void WriteProvenance(JsonOutput json, Provenance fit) =>
        json.Object("fit").Text("regression", fit.Regression).Texts("heldAtZero", fit.HeldAtZero)
            .Number("r2", fit.R2).Number("deliveries", fit.Deliveries).Number("routes", fit.Routes)
            .Text("firstDay", Day(fit.FirstDay)).Text("lastDay", Day(fit.LastDay)).Text("options", fit.Options).End();

    private static FleetModel ReadModel(ref JsonCursor json)
    {
        TimeModel? timeModel = null;
        DistanceOnlyModel? distanceOnly = null;
        double? residualHours = null;
        LearntKm? km = null;
        Provenance? fit = null;
        List<KnownCourier>? couriers = null;
        List<District>? districts = null;
        DistanceMatrix? distances = null;
        JsonFields fields = json.Object(ModelKeys);
        while (json.Next(fields))
        {
            switch (fields.Key)
            {
                case "timeModel": timeModel = InstanceJsonReader.ReadTimeModel(ref json); break;
                case "distanceOnlyModel": distanceOnly = InstanceJsonReader.ReadDistanceOnlyModel(ref json); break;
                case "residualHours": residualHours = json.Number(); break;
                case "km": km = ReadKm(ref json); break;
                case "fit": fit = ReadProvenance(ref json); break;
                case "couriers": couriers = json.List(ReadCourier, Limits.Couriers); break;
                case "districts": districts = json.List(InstanceJsonReader.ReadDistrict, Limits.Districts); break;
                case "districtDistances": distances = json.Matrix(Limits.Districts); break;
            }
        }

        if (districts is not { Count: > 0 } || districts.Any(district => district.Place is null))
            throw json.Error(fields, "needs \"districts\", each with a place. Fit the model again.");
        if (timeModel is null)
            throw json.Missing(fields, "timeModel");

        double? spread = timeModel.SpreadHours ?? FleetModel.ImpliedSpread(timeModel, residualHours, fit);
        return new FleetModel(timeModel with { SpreadHours = spread })
        {
            DistanceOnlyModel = distanceOnly,
            ResidualHours = residualHours ?? 0,
            Km = km,
            Provenance = fit,
            Couriers = couriers ?? throw json.Missing(fields, "couriers"),
            Districts = districts,
            DistrictDistances = distances,
        };
    }

    private static LearntKm ReadKm(ref JsonCursor json)
    {
        KmSource? source = null;
        string? server = null;
        double? detour = null;
        JsonFields fields = json.Object(["source", "server", "detour"]);
        while (json.Next(fields))
        {
            switch (fields.Key)
            {
                case "source": source = json.Choice<KmSource>(); break;
                case "server": server = json.Text(); break;
                default: detour = ReadDetour(ref json); break;
            }
        }

        return source switch
        {
            null => throw json.Missing(fields, "source"),
            KmSource.Straight => new LearntKm(KmSource.Straight),
            _ => new LearntKm(source.Value, detour ?? throw json.Missing(fields, "detour"), server),
        };
    }

    private static double ReadDetour(ref JsonCursor json) => json.Number() is > 0 and <= Limits.Magnitude
        ? json.Number()
        : throw json.Mismatch("a number above 0, such as 1.3 for roads 30% longer than straight lines");

    private static KnownCourier ReadCourier(ref JsonCursor json)
    {
        string? id = null;
        DateOnly? lastDay = null;
        double offset = 0;
        Dictionary<string, double>? familiarity = null;
        JsonFields fields = json.Object(["id", "lastDay", "offsetHours", "familiarity"]);
        while (json.Next(fields))
        {
            switch (fields.Key)
            {
                case "id": id = json.Text(); break;
                case "lastDay": lastDay = ReadDay(ref json); break;
                case "offsetHours": offset = json.Number(); break;
                default: familiarity = json.Weights(Limits.Districts); break;
            }
        }

        var courier = new Courier(id ?? throw json.Missing(fields, "id"))
        {
            OffsetHours = offset,
            Familiarity = familiarity ?? throw json.Missing(fields, "familiarity"),
        };
        return new KnownCourier(courier, lastDay ?? throw json.Missing(fields, "lastDay"));
    }

    /// <summary>A later release may add to this part.</summary>
    private static Provenance ReadProvenance(ref JsonCursor json)
    {
        var fit = new Provenance("", [], 0, 0, default, default, null, "");
        JsonFields fields = json.Object(FitKeys, skipOthers: true);
        while (json.Next(fields))
        {
            fit = fields.Key switch
            {
                "regression" => fit with { Regression = json.Text() },
                "heldAtZero" => fit with { HeldAtZero = json.Ids(Term.All.Count) },
                "r2" => fit with { R2 = json.Number() },
                "deliveries" => fit with { Deliveries = (int)json.Number() },
                "routes" => fit with { Routes = (int)json.Number() },
                "firstDay" => fit with { FirstDay = ReadDay(ref json) },
                "lastDay" => fit with { LastDay = ReadDay(ref json) },
                _ => fit with { Options = json.Text() },
            };
        }

        return fit;
    }

    private static DateOnly ReadDay(ref JsonCursor json)
    {
        string text = json.Text();
        return DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day)
            ? day
            : throw json.Error($"is {Wording.Quote(text)}. Give a day such as \"2025-03-04\".");
    }
}
