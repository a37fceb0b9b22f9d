using static SocrFast.Wording;

namespace SocrFast;

/// <summary>Refuses a definition that the engine could not plan for. Messages name fields as the JSON format does.</summary>
internal sealed partial class InstanceValidator
{
    private readonly InstanceDefinition _definition;
    private readonly IdIndex _ids;
    private (FieldPath Path, bool IsGeographic)? _firstPlace;

    private InstanceValidator(InstanceDefinition definition)
    {
        _definition = definition;
        _ids = new IdIndex(definition);
    }

    /// <returns>The positions of the ids, which had to be found on the way.</returns>
    public static IdIndex Validate(InstanceDefinition definition)
    {
        var validator = new InstanceValidator(definition);
        if (definition.Name is null)
            throw new FieldPath("name").Fault(null, "is null. Give a label, which may be empty.");

        validator.CheckTimeModels();
        validator.CheckDistricts();
        validator.CheckCouriers();
        validator.CheckDepots();
        validator.CheckStops();
        validator.CheckLegs();
        return validator._ids;
    }

    private static void CheckMatrix(string name, DistanceMatrix matrix, int size, string rows, string unit, bool roadsMayLack)
    {
        if (matrix.Size != size)
        {
            throw new FieldPath(name).Fault(
                null, $"has {Count(matrix.Size, "row")}, but needs {size}. Give a row and a column for {rows}, in their order.");
        }

        for (int from = 0; from < size; from++)
        {
            ReadOnlySpan<double> row = matrix.Row(from);
            for (int to = 0; to < size; to++)
            {
                bool hasNoRoad = double.IsPositiveInfinity(row[to]);
                if (row[to] is >= 0 and <= Limits.Magnitude || (roadsMayLack && hasNoRoad))
                    continue;

                var entry = new FieldPath($"{name}[{from}]", to);
                if (hasNoRoad)
                    throw entry.Fault(null, "is null. Give the km between every two districts.");
                string trouble = FieldPath.Trouble(row[to], $"Give {unit}, 0 or more.")!;
                throw entry.Fault(null, roadsMayLack ? $"{trouble} Write null where there is no road." : trouble);
            }
        }
    }

    private static string Unknown(string kind, string id, Dictionary<string, int> known) =>
        $"names the unknown {kind} {Quote(id)}.{SuggestId(id, known.Keys)} Correct it, or add it to {kind}s.";

    private void CheckTimeModels()
    {
        const string Rate = "A negative rate would reward longer or stranger routes; use 0, or fit the model again.";
        var path = new FieldPath("timeModel");
        TimeModel model = _definition.TimeModel
            ?? throw path.Fault(null, "is missing. Give its hoursPerKm, hoursPerCalm and workloadHours.");
        path.CheckNumber("hoursPerKm", model.HoursPerKm, Rate);
        path.CheckNumber("hoursPerCalm", model.HoursPerCalm, Rate);
        path.CheckNumber("spreadHours", model.SpreadHours, "Give the standard deviation of one predicted hour, or leave it out.");
        if (model.WorkloadHours is not { Count: > 0 })
            throw path.Fault("workloadHours", "is empty. List the hours of 0, 1, 2, ... stops, up to the most that a route may have.");
        for (int stops = 0; stops < model.WorkloadHours.Count; stops++)
        {
            if (FieldPath.Trouble(model.WorkloadHours[stops]) is { } trouble)
                throw path.Fault($"workloadHours[{stops}]", trouble);
        }

        var distanceOnly = new FieldPath("distanceOnlyModel");
        distanceOnly.CheckNumber("constantHours", _definition.DistanceOnlyModel?.ConstantHours);
        distanceOnly.CheckNumber("hoursPerKm", _definition.DistanceOnlyModel?.HoursPerKm, Rate);
    }

    private void CheckDistricts()
    {
        DistanceMatrix? matrix = _definition.DistrictDistances;
        for (int i = 0; i < _ids.Districts.Count; i++)
        {
            District district = _definition.Districts[i];
            CheckPlace(new FieldPath("districts", i, district.Id), district.Place, matrix, "districtDistances");
        }

        if (matrix is not null)
            CheckMatrix("districtDistances", matrix, _ids.Districts.Count, "each district", "km", roadsMayLack: false);
    }

    private void CheckCouriers()
    {
        if (_ids.Couriers.Count == 0 && _definition.Stops.Count > 0)
            throw new FieldPath("couriers").Fault(null, "is empty. Add at least one courier to serve the stops.");

        for (int i = 0; i < _ids.Couriers.Count; i++)
        {
            Courier courier = _definition.Couriers[i];
            var path = new FieldPath("couriers", i, courier.Id);
            path.CheckNumber("deadlineHours", courier.DeadlineHours, "Give the most hours that the route may take, or leave it out.");
            path.CheckNumber("capacity", courier.Capacity, "Give the most that the route may carry, or leave it out.");
            path.CheckNumber("offsetHours", courier.OffsetHours);
            CheckFamiliarity(path, courier);
            CheckRulesOf(path, courier);
        }
    }

    private void CheckFamiliarity(in FieldPath path, Courier courier)
    {
        if (courier.Familiarity is null)
            return;

        foreach ((string district, double weight) in courier.Familiarity)
        {
            if (!_ids.Districts.ContainsKey(district))
                throw path.Fault("familiarity", Unknown("district", district, _ids.Districts));
            if (FieldPath.Trouble(weight, "Give the courier's past stops there, in any scale.") is { } trouble)
                throw path.Fault($"familiarity.{Shorten(district)}", trouble);
        }
    }

    private void CheckDepots()
    {
        if (_definition.Depot is { } depot)
            CheckPlace(new FieldPath("depot"), depot.Place, _definition.Distances, "distances");

        for (int i = 0; i < _ids.Depots.Count; i++)
        {
            Depot named = _definition.Depots[i];
            CheckPlace(new FieldPath("depots", i, named.Id), named.Place, _definition.Distances, "distances");
        }
    }

    private void CheckStops()
    {
        bool districtsHavePlaces = _definition.Districts.All(district => district.Place is not null);
        for (int i = 0; i < _definition.Stops.Count; i++)
        {
            Stop stop = _definition.Stops[i];
            var path = new FieldPath("stops", i, stop.Id);
            CheckPlace(path, stop.Place, _definition.Distances, "distances");
            path.CheckNumber("demand", stop.Demand, "Give how much capacity the stop takes, or leave it out for 1.");
            if (stop.District is { } district && !_ids.Districts.ContainsKey(district))
                throw path.Fault("district", Unknown("district", district, _ids.Districts));
            if (stop.District is null && _ids.Districts.Count > 1 && (stop.Place is null || !districtsHavePlaces))
            {
                throw path.Fault(
                    null, "has no district, and the nearest cannot be found unless it and every district have places. Name its district.");
            }

            foreach (string courier in stop.AllowedCouriers ?? [])
            {
                if (courier is null || !_ids.Couriers.ContainsKey(courier))
                    throw path.Fault("allowedCouriers", Unknown("courier", courier ?? "", _ids.Couriers));
            }

            CheckRulesOf(path, stop);
        }
    }

    private void CheckLegs()
    {
        if (_definition is { RoundLegs: true, TruncateLegs: true })
            throw new FieldPath("truncateLegs").Fault(null, "is set, and so is roundLegs. Choose one way to round legs.");

        bool hasDepot = _definition.Depot is not null;
        int size = (hasDepot ? 1 : 0) + _ids.Stops.Count + _ids.Depots.Count;
        string rows = (hasDepot, _ids.Depots.Count) switch
        {
            (true, 0) => "the depot and then each stop",
            (true, _) => "the depot, then each stop, and then each of depots",
            (false, 0) => "each stop (there is no depot)",
            (false, _) => "each stop, and then each of depots",
        };
        if (_definition.Distances is { } distances)
            CheckMatrix("distances", distances, size, rows, "km", roadsMayLack: true);
        if (_definition.Durations is { } durations)
            CheckMatrix("durations", durations, size, rows, "hours", roadsMayLack: true);
    }

    private void CheckPlace(in FieldPath path, Place? given, DistanceMatrix? matrix, string matrixName)
    {
        if (given is not { } place)
        {
            if (matrix is null)
                throw path.Fault(null, $"has no place. Give it x and y, or lat and lon, or give the instance a {matrixName} matrix.");
            return;
        }

        _firstPlace ??= (path, place.IsGeographic);
        if (_firstPlace.Value.IsGeographic != place.IsGeographic)
        {
            throw path.Fault(null, $"has {Axes(place.IsGeographic)}, but {_firstPlace.Value.Path.Text} has {Axes(!place.IsGeographic)}. "
                + "Use one kind of place throughout.");
        }

        if (place.IsGeographic)
            CheckDegrees(path, place);
        else
            CheckCoordinates(path, place);
    }

    private static void CheckCoordinates(in FieldPath path, Place place)
    {
        path.CheckNumber("x", place.X);
        path.CheckNumber("y", place.Y);
        if (Math.Max(Math.Abs(place.X), Math.Abs(place.Y)) > Limits.Coordinate)
        {
            throw path.Fault(null, $"lies at x {Number(place.X)}, y {Number(place.Y)}. "
                + "Give coordinates no larger than 1e11, in km from a nearer origin.");
        }
    }

    private static void CheckDegrees(in FieldPath path, Place place)
    {
        if (!(Math.Abs(place.Y) <= 90))
        {
            throw path.Fault(
                "lat", $"is {Number(place.Y)}. A latitude lies between -90 and 90 degrees; check that lat and lon are not swapped.");
        }

        if (!(Math.Abs(place.X) <= 180))
            throw path.Fault("lon", $"is {Number(place.X)}. Give a longitude between -180 and 180 degrees; 181 east is -179.");
    }
}
