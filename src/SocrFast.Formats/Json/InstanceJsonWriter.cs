using System.Text;
using SocrFast.Formats.Files;

namespace SocrFast.Formats.Json;

/// <summary>Writes <c>socr-instance/1</c>.</summary>
internal static class InstanceJsonWriter
{
    /// <summary>Other readers of the format expect every stop to lie in a district, so an instance without any gets this one.</summary>
    private const string WholeCity = "all";

    public static void Write(Stream stream, Instance instance) => JsonOutput.Write(stream, json => Write(json, instance));

    public static void Write(JsonOutput json, Instance instance)
    {
        InstanceDefinition definition = instance.Definition;
        json.Object(tall: true).Text("format", InstanceJsonReader.Format).Text("name", definition.Name);
        WriteTimeModels(json, definition.TimeModel, definition.DistanceOnlyModel);
        json.List("couriers", definition.Couriers, courier => WriteCourier(json, courier));

        IReadOnlyList<District> districts = definition.Districts.Count > 0 ? definition.Districts : [new District(WholeCity)];
        json.List("districts", districts, district => WriteDistrict(json, district));
        if (definition.Districts.Count == 0 || definition.DistrictDistances is not null)
            json.Matrix("districtDistances", districts.Count, (from, to) => definition.Districts.Count == 0 ? 0 : instance.DistrictKm[from, to]);

        if (definition.Depot is { } depot)
            End(WritePlace(json.Object("depot"), depot.Place), depot);
        json.Raw("returnToDepot", definition.ReturnToDepot ? null : "false");
        json.List("stops", definition.Stops, stop =>
            WriteStop(json, stop, stop.District ?? (stop.Place is null || districts[0].Place is null ? districts[0].Id : null)));

        if (definition.Distances is { } matrix)
            json.Matrix("distances", matrix.Size, (from, to) => matrix[from, to]);
        else if (definition.RoundLegs)
            WriteRoundedLegs(json, instance);
        End(json, definition);
    }

    public static void WriteTimeModels(JsonOutput json, TimeModel model, DistanceOnlyModel? plain)
    {
        End(json.Object("timeModel").Number("hoursPerKm", model.HoursPerKm)
            .Number("hoursPerCalm", model.HoursPerCalm).Numbers("workloadHours", model.WorkloadHours), model);
        if (plain is not null)
            End(json.Object("distanceOnlyModel").Number("constantHours", plain.ConstantHours).Number("hoursPerKm", plain.HoursPerKm), plain);
    }

    private static void WriteCourier(JsonOutput json, Courier courier)
    {
        json.Object().Text("id", courier.Id).Number("deadlineHours", courier.DeadlineHours).Number("capacity", courier.Capacity)
            .Number("offsetHours", courier.OffsetHours == 0 ? null : courier.OffsetHours);
        if (courier.Familiarity is { } familiarity)
        {
            json.Object("familiarity");
            foreach ((string district, double weight) in familiarity)
                json.Number(district, weight);
            json.End();
        }

        End(json, courier);
    }

    public static void WriteDistrict(JsonOutput json, District district) => End(WritePlace(json.Object().Text("id", district.Id), district.Place), district);

    private static void WriteStop(JsonOutput json, Stop stop, string? district)
    {
        WritePlace(json.Object().Text("id", stop.Id), stop.Place);
        End(json.Text("district", district).Number("demand", stop.Demand == 1 ? null : stop.Demand).Texts("allowedCouriers", stop.AllowedCouriers), stop);
    }

    /// <summary>The format has no key for rounding, so the rounded legs are spelt out.</summary>
    private static void WriteRoundedLegs(JsonOutput json, Instance instance)
    {
        int first = instance.Definition.Depot is null ? 1 : 0, size = instance.StopCount + 1 - first;
        if (size > Limits.MatrixSide)
        {
            throw new InputException($"JSON holds rounded legs as a matrix, and {size} rows pass its limit of {Limits.MatrixSide}. "
                + "Use --rounding none, or keep the .vrp.");
        }

        json.Matrix("distances", size, (from, to) => instance.Leg(from + first, to + first));
    }

    private static JsonOutput WritePlace(JsonOutput json, Place? place) => place switch
    {
        null => json,
        { IsGeographic: true } point => json.Number("lat", point.Y).Number("lon", point.X),
        { } point => json.Number("x", point.X).Number("y", point.Y),
    };

    /// <summary>A caller of the library can put anything in <see cref="InstancePart.Meta"/>, so it is parsed before it is written.</summary>
    private static void End(JsonOutput json, InstancePart part) =>
        json.Raw(JsonFields.MetaKey, part.Meta is { } meta
            ? ControlCharacters.Escape(new JsonText(Encoding.UTF8.GetBytes(meta), $"The Meta of a {part.GetType().Name}")
                .Read((ref cursor) => cursor.Compact()))
            : null).End();
}
