using SocrFast.Formats.Files;

namespace SocrFast.Formats.Json;

/// <summary>Writes <c>socr-instance/1</c>. A key that holds its default is left out.</summary>
internal static class InstanceJsonWriter
{
    /// <summary>Other readers expect every stop to lie in a district, so an instance without any gets this one.</summary>
    private static readonly District WholeCity = new("all");

    public static void Write(Stream stream, Instance instance) => JsonOutput.Write(stream, json => Write(json, instance));

    public static void Write(JsonOutput json, Instance instance)
    {
        InstanceDefinition definition = instance.Definition;
        json.Object(tall: true).Text("format", InstanceJsonReader.Format).Text("name", definition.Name);
        WriteTimeModels(json, definition.TimeModel, definition.DistanceOnlyModel);
        json.List("couriers", definition.Couriers, courier => WriteCourier(json, courier));

        IReadOnlyList<District> districts = definition.Districts.Count > 0 ? definition.Districts : [WholeCity];
        json.List("districts", districts, district => WriteDistrict(json, district));
        if (definition.Districts.Count == 0)
            json.Matrix("districtDistances", 1, (_, _) => 0);
        else
            WriteMatrix(json, "districtDistances", definition.DistrictDistances);

        if (definition.Depot is { } depot)
            WriteDepot(json, "depot", depot);
        if (definition.Depots.Count > 0)
            json.List("depots", definition.Depots, named => WriteDepot(json, null, named));
        json.Boolean("returnToDepot", definition.ReturnToDepot ? null : false);
        json.List("stops", definition.Stops, stop => WriteStop(json, stop, districts[0]));

        if (definition.Distances is null && (definition.RoundLegs || definition.TruncateLegs))
            WriteRoundedLegs(json, instance);
        WriteMatrix(json, "distances", definition.Distances);
        WriteMatrix(json, "durations", definition.Durations);
        json.Meta(definition).End();
    }

    public static void WriteTimeModels(JsonOutput json, TimeModel model, DistanceOnlyModel? plain)
    {
        json.Object("timeModel")
            .Number("hoursPerKm", model.HoursPerKm)
            .Number("hoursPerCalm", model.HoursPerCalm)
            .Numbers("workloadHours", model.WorkloadHours)
            .Number("spreadHours", model.SpreadHours);
        json.Meta(model).End();
        if (plain is null)
            return;

        json.Object("distanceOnlyModel").Number("constantHours", plain.ConstantHours).Number("hoursPerKm", plain.HoursPerKm);
        json.Meta(plain).End();
    }

    public static void WriteDistrict(JsonOutput json, District district)
    {
        PlaceJson.Write(json.Object().Text("id", district.Id), district.Place);
        json.Meta(district).End();
    }

    private static void WriteDepot(JsonOutput json, string? key, Depot depot)
    {
        PlaceJson.Write(json.Object(key).Text("id", depot.Id), depot.Place);
        json.Meta(depot).End();
    }

    private static void WriteCourier(JsonOutput json, Courier courier)
    {
        json.Object()
            .Text("id", courier.Id)
            .Number("deadlineHours", courier.DeadlineHours)
            .Number("capacity", courier.Capacity)
            .Number("offsetHours", Unless(0, courier.OffsetHours))
            .Window("shift", courier.Shift)
            .Text("start", courier.Start)
            .Text("end", courier.End)
            .Boolean("returnToDepot", courier.ReturnToDepot)
            .Weights("capacities", courier.Capacities)
            .Break("break", courier.Break)
            .Number("fixedCost", Unless(0, courier.FixedCost))
            .Number("costPerKm", Unless(1, courier.CostPerKm))
            .Weights("familiarity", courier.Familiarity);
        json.Meta(courier).End();
    }

    private static void WriteStop(JsonOutput json, Stop stop, District first)
    {
        bool hasNearestDistrict = stop.Place is not null && first.Place is not null;
        PlaceJson.Write(json.Object().Text("id", stop.Id), stop.Place)
            .Text("district", stop.District ?? (hasNearestDistrict ? null : first.Id))
            .Number("demand", Unless(1, stop.Demand))
            .Texts("allowedCouriers", stop.AllowedCouriers)
            .Windows("windows", stop.Windows)
            .Number("serviceHours", Unless(0, stop.ServiceHours))
            .Weights("loads", stop.Loads)
            .Weights("pickups", stop.Pickups)
            .Number("priority", Unless(1, stop.Priority));
        json.Meta(stop).End();
    }

    private static void WriteMatrix(JsonOutput json, string key, DistanceMatrix? matrix)
    {
        if (matrix is not null)
            json.Matrix(key, matrix.Size, (from, to) => matrix[from, to]);
    }

    /// <summary>The format has no key for rounding, so the rounded legs are spelt out.</summary>
    private static void WriteRoundedLegs(JsonOutput json, Instance instance)
    {
        int first = instance.Definition.Depot is null ? 1 : 0;
        int size = instance.NodeCount - first;
        if (size > Limits.MatrixSide)
        {
            throw new InputException(
                $"JSON holds rounded legs as a matrix, and {size} rows pass its limit of {Limits.MatrixSide}. "
                + "Leave the legs unrounded, or keep the .vrp.");
        }

        json.Matrix("distances", size, (from, to) => instance.Leg(from + first, to + first));
    }

    private static double? Unless(double usual, double value) => value == usual ? null : value;
}
