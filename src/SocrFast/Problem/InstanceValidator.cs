using static SocrFast.Wording;

namespace SocrFast;

/// <summary>Refuses a definition that the engine could not plan for. Messages name fields as the JSON format does.</summary>
internal sealed class InstanceValidator
{
    private readonly InstanceDefinition _definition;
    private readonly Dictionary<string, int> _districts;
    private readonly Dictionary<string, int> _couriers;
    private (Part Part, bool IsGeographic)? _firstPlace;

    private InstanceValidator(InstanceDefinition definition)
    {
        _definition = definition;
        _districts = IndexIds("districts", definition.Districts, district => district.Id, Limits.Districts);
        _couriers = IndexIds("couriers", definition.Couriers, courier => courier.Id, Limits.Couriers);
        IndexIds("stops", definition.Stops, stop => stop.Id, Limits.Stops);
    }

    public static void Validate(InstanceDefinition definition)
    {
        var validator = new InstanceValidator(definition);
        if (definition.Name is null)
            throw new Part("name").Fault(null, "is null. Give a label, which may be empty.");

        validator.CheckTimeModels();
        validator.CheckDistricts();
        validator.CheckCouriers();
        validator.CheckStops();
    }

    private static Dictionary<string, int> IndexIds<T>(string list, IReadOnlyList<T>? items, Func<T, string?> idOf, int limit)
    {
        if (items is null)
            throw new Part(list).Fault(null, "is missing. Give a list.");
        if (items.Count > limit)
        {
            throw new Part(list).Fault(null, $"has {Count(items.Count, "item")}, and the limit is {Count(limit, "item")}. "
                + "Split the problem into several instances.");
        }

        var index = new Dictionary<string, int>(items.Count, StringComparer.Ordinal);
        for (int i = 0; i < items.Count; i++)
        {
            string? id = items[i] is { } item ? idOf(item) : null;
            if (string.IsNullOrEmpty(id))
                throw new Part(list, i).Fault("id", "is empty. Give it a name of its own.");
            if (!index.TryAdd(id, i))
                throw new Part(list, i).Fault("id", $"is {Quote(id)}, a duplicate of {list}[{index[id]}].id. Give each an id of its own.");
        }

        return index;
    }

    private static void CheckNumber(in Part part, string key, double? value, string? cureIfNegative = null)
    {
        if (value is { } number && Trouble(number, cureIfNegative) is { } trouble)
            throw part.Fault(key, trouble);
    }

    private static string? Trouble(double number, string? cureIfNegative) =>
        !(Math.Abs(number) <= Limits.Magnitude) ? $"is {Number(number)}. Give a finite number, no larger than {Limits.Magnitude:0e0}."
        : number < 0 && cureIfNegative is not null ? $"is {Number(number)}, and must not be negative. {cureIfNegative}"
        : null;

    private static void CheckMatrix(string name, DistanceMatrix matrix, int size, string rows, bool roadsMayLack)
    {
        if (matrix.Size != size)
            throw new Part(name).Fault(null, $"has {Count(matrix.Size, "row")}, but needs {size}. Give a row and a column for {rows}, in their order.");

        for (int from = 0; from < size; from++)
        {
            ReadOnlySpan<double> row = matrix.Row(from);
            for (int to = 0; to < size; to++)
            {
                if (row[to] is >= 0 and <= Limits.Magnitude || (roadsMayLack && double.IsPositiveInfinity(row[to])))
                    continue;
                throw new Part($"{name}[{from}]", to).Fault(null, double.IsPositiveInfinity(row[to])
                    ? "is null. Give the km between every two districts."
                    : Trouble(row[to], "Give km, 0 or more.") + (roadsMayLack ? " Write null where there is no road." : ""));
            }
        }
    }

    private static string Unknown(string kind, string id, Dictionary<string, int> known) =>
        $"names the unknown {kind} {Quote(id)}. "
            + $"{(Closest(id, known.Keys) is { } meant ? $"Did you mean {Quote(meant)}? " : "")}Correct it, or add it to {kind}s.";

    private void CheckTimeModels()
    {
        const string Rate = "A negative rate would reward longer or stranger routes; use 0, or fit the model again.";
        var part = new Part("timeModel");
        TimeModel model = _definition.TimeModel ?? throw part.Fault(null, "is missing. Give its hoursPerKm, hoursPerCalm and workloadHours.");
        CheckNumber(part, "hoursPerKm", model.HoursPerKm, Rate);
        CheckNumber(part, "hoursPerCalm", model.HoursPerCalm, Rate);
        if (model.WorkloadHours is not { Count: > 0 })
            throw part.Fault("workloadHours", "is empty. List the hours of 0, 1, 2, ... stops, up to the most that a route may have.");
        for (int stops = 0; stops < model.WorkloadHours.Count; stops++)
        {
            if (Trouble(model.WorkloadHours[stops], null) is { } trouble)
                throw part.Fault($"workloadHours[{stops}]", trouble);
        }

        CheckNumber(new Part("distanceOnlyModel"), "constantHours", _definition.DistanceOnlyModel?.ConstantHours);
        CheckNumber(new Part("distanceOnlyModel"), "hoursPerKm", _definition.DistanceOnlyModel?.HoursPerKm, Rate);
    }

    private void CheckDistricts()
    {
        for (int i = 0; i < _districts.Count; i++)
        {
            CheckPlace(new Part("districts", i, _definition.Districts[i].Id),
                _definition.Districts[i].Place, _definition.DistrictDistances, "districtDistances");
        }

        if (_definition.DistrictDistances is { } matrix)
            CheckMatrix("districtDistances", matrix, _districts.Count, "each district", roadsMayLack: false);
    }

    private void CheckCouriers()
    {
        if (_couriers.Count == 0 && _definition.Stops.Count > 0)
            throw new Part("couriers").Fault(null, "is empty. Add at least one courier to serve the stops.");

        for (int i = 0; i < _couriers.Count; i++)
        {
            Courier courier = _definition.Couriers[i];
            var part = new Part("couriers", i, courier.Id);
            CheckNumber(part, "deadlineHours", courier.DeadlineHours, "Give the most hours that the route may take, or leave it out.");
            CheckNumber(part, "capacity", courier.Capacity, "Give the most that the route may carry, or leave it out.");
            CheckNumber(part, "offsetHours", courier.OffsetHours);
            foreach ((string district, double weight) in courier.Familiarity ?? Enumerable.Empty<KeyValuePair<string, double>>())
            {
                if (!_districts.ContainsKey(district))
                    throw part.Fault("familiarity", Unknown("district", district, _districts));
                if (Trouble(weight, "Give the courier's past stops there, in any scale.") is { } trouble)
                    throw part.Fault($"familiarity.{Shorten(district)}", trouble);
            }
        }
    }

    private void CheckStops()
    {
        DistanceMatrix? matrix = _definition.Distances;
        if (_definition.Depot is { } depot)
            CheckPlace(new Part("depot"), depot.Place, matrix, "distances");

        bool districtsHavePlaces = _definition.Districts.All(district => district.Place is not null);
        for (int i = 0; i < _definition.Stops.Count; i++)
        {
            Stop stop = _definition.Stops[i];
            var part = new Part("stops", i, stop.Id);
            CheckPlace(part, stop.Place, matrix, "distances");
            CheckNumber(part, "demand", stop.Demand, "Give how much capacity the stop takes, or leave it out for 1.");
            if (stop.District is { } district && !_districts.ContainsKey(district))
                throw part.Fault("district", Unknown("district", district, _districts));
            if (stop.District is null && _districts.Count > 1 && (stop.Place is null || !districtsHavePlaces))
                throw part.Fault(null, "has no district, and the nearest cannot be found unless it and every district have places. Name its district.");
            foreach (string courier in stop.AllowedCouriers ?? [])
            {
                if (courier is null || !_couriers.ContainsKey(courier))
                    throw part.Fault("allowedCouriers", Unknown("courier", courier ?? "", _couriers));
            }
        }

        bool hasDepot = _definition.Depot is not null;
        if (matrix is not null)
        {
            CheckMatrix("distances", matrix, _definition.Stops.Count + (hasDepot ? 1 : 0),
                hasDepot ? "the depot and then each stop" : "each stop (there is no depot)", roadsMayLack: true);
        }
    }

    private void CheckPlace(in Part part, Place? given, DistanceMatrix? matrix, string matrixName)
    {
        if (given is not { } place)
        {
            if (matrix is null)
                throw part.Fault(null, $"has no place. Give it x and y, or lat and lon, or give the instance a {matrixName} matrix.");
            return;
        }

        _firstPlace ??= (part, place.IsGeographic);
        if (_firstPlace.Value.IsGeographic != place.IsGeographic)
        {
            throw part.Fault(null, $"has {Axes(place.IsGeographic)}, but {_firstPlace.Value.Part.Path} has {Axes(!place.IsGeographic)}. "
                + "Use one kind of place throughout.");
        }

        if (!place.IsGeographic)
        {
            CheckNumber(part, "x", place.X);
            CheckNumber(part, "y", place.Y);
            if (Math.Max(Math.Abs(place.X), Math.Abs(place.Y)) > Limits.Coordinate)
                throw part.Fault(null, $"lies at x {Number(place.X)}, y {Number(place.Y)}. Give coordinates no larger than 1e11, in km from a nearer origin.");
        }
        else if (!(Math.Abs(place.Y) <= 90))
        {
            throw part.Fault("lat", $"is {Number(place.Y)}. A latitude lies between -90 and 90 degrees; check that lat and lon are not swapped.");
        }
        else if (!(Math.Abs(place.X) <= 180))
        {
            throw part.Fault("lon", $"is {Number(place.X)}. Give a longitude between -180 and 180 degrees; 181 east is -179.");
        }
    }

    /// <summary>An object of the instance. Its name is put together only for a fault.</summary>
    private readonly record struct Part(string Name, int? Index = null, string? Id = null)
    {
        public string Path => Index is null ? Name : $"{Name}[{Index}]";

        public InputException Fault(string? key, string problem)
        {
            string field = key is null ? Path : $"{Path}.{key}";
            return new InputException(Id is null ? $"{field} {problem}" : $"{field} (id {Quote(Id)}) {problem}") { Field = field };
        }
    }
}
