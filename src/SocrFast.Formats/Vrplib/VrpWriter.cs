using System.Text;
using SocrFast.Formats.Files;
using static SocrFast.Wording;

namespace SocrFast.Formats.Vrplib;

/// <summary>Writes an instance for CVRP solvers. Legs are always kept; making the writer tells of all else that the format cannot hold.</summary>
internal sealed class VrpWriter
{
    private const double NoRoad = 1e9;

    private readonly Instance _instance;
    private readonly bool _byCoordinates;
    private readonly (double Distance, double ServiceTime)? _routeLimit;

    public VrpWriter(Instance instance, Action<string> lose)
    {
        _instance = instance;
        InstanceDefinition definition = instance.Definition;
        _byCoordinates = definition is { RoundLegs: true, Distances: null, Depot.Place.IsGeographic: false };
        if (!_byCoordinates && Size > Limits.MatrixSide)
            throw new InputException($"A .vrp holds these legs as a matrix, and {Size} rows pass the limit of {Limits.MatrixSide}. Write .json instead.");

        _routeLimit = RouteLimit();
        (bool IsLost, string What)[] parts =
        [
            (instance.Stops.Where((stop, index) => stop.Id != VrpReader.StopId(index + 1)).Any(), "ids (stops are numbered in their order)"),
            (instance.HasFamiliarity, "districts and familiarity"),
            (_routeLimit is null && instance.Couriers.Any(courier => courier.DeadlineHours is not null), "these deadlines and their time model"),
            (instance.MaxStops < instance.StopCount, $"the limit of {Count(instance.MaxStops, "stop")} on a route"),
            (!AllShare(courier => courier.Capacity), "capacities that differ (the least is written)"),
            (instance.Stops.Any(stop => stop.AllowedCouriers is not null), "allowedCouriers"),
            (definition.Distances is { } matrix && Enumerable.Range(0, matrix.Size).Any(row => matrix.Row(row).Contains(double.PositiveInfinity)),
                $"legs with no road (they cost {NoRoad:0e0})"),
        ];
        if (parts.Any(part => part.IsLost))
            lose($"a .vrp cannot hold {string.Join("; ", parts.Where(part => part.IsLost).Select(part => part.What))}.");
    }

    private int Size => _instance.StopCount + 1;

    public void Write(Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"NAME : {ControlCharacters.Escape(_instance.Name)}");
        writer.WriteLine($"TYPE : {(_instance.Definition.ReturnToDepot ? "CVRP" : "OVRP")}");
        writer.WriteLine($"DIMENSION : {Size}");
        if (_instance.CourierCount > 0 && _instance.CourierCount != _instance.StopCount)
            writer.WriteLine($"VEHICLES : {_instance.CourierCount}");
        writer.WriteLine($"CAPACITY : {Number(_instance.Couriers.Min(courier => courier.Capacity) ?? Math.Ceiling(_instance.Stops.Sum(stop => stop.Demand)))}");
        if (_routeLimit is var (distance, service))
            writer.WriteLine($"DISTANCE : {Number(distance)}\nSERVICE_TIME : {Number(service)}");
        writer.WriteLine(_byCoordinates ? "EDGE_WEIGHT_TYPE : EUC_2D" : "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX");

        // Where there is no depot, the legs to and from node 0 are 0, so the matrix has the same plans at the same lengths.
        int[] nodes = [.. Enumerable.Range(0, Size)];
        if (!_byCoordinates)
        {
            Section("EDGE_WEIGHT_SECTION",
                from => string.Join(' ', nodes.Select(to => Number(_instance.Leg(from, to) is var km && double.IsFinite(km) ? km : NoRoad))));
        }

        if (nodes.All(node => _instance.PlaceOf(node) is { IsGeographic: false }))
            Section("NODE_COORD_SECTION", node => $"{node + 1} {Number(_instance.PlaceOf(node)!.Value.X)} {Number(_instance.PlaceOf(node)!.Value.Y)}");
        Section("DEMAND_SECTION", node => $"{node + 1} {Number(node == 0 ? 0 : _instance.StopAt(node).Demand)}");
        writer.WriteLine("DEPOT_SECTION\n1\n-1\nEOF");

        void Section(string name, Func<int, string> line)
        {
            writer.WriteLine(name);
            foreach (int node in nodes)
                writer.WriteLine(line(node));
        }
    }

    private bool AllShare(Func<Courier, double?> figure) => _instance.Couriers.All(courier => figure(courier) == figure(_instance.Couriers[0]));

    /// <summary>The deadline in km, if all couriers share it and every stop adds the same time.</summary>
    private (double Distance, double ServiceTime)? RouteLimit()
    {
        TimeModel model = _instance.TimeModel;
        IReadOnlyList<double> hours = model.WorkloadHours;
        if (_instance.Couriers is not [{ DeadlineHours: { } deadline } first, ..] || hours.Count < 2 || model.HoursPerKm == 0
            || (model.HoursPerCalm > 0 && _instance.HasFamiliarity) || !AllShare(courier => courier.DeadlineHours - courier.OffsetHours))
        {
            return null;
        }

        double each = hours.Count > 2 ? hours[2] - hours[1] : hours[1], fixedHours = hours[1] - each;
        double distance = (deadline - first.OffsetHours - fixedHours) / model.HoursPerKm;
        bool isLinear = Enumerable.Range(1, hours.Count - 1)
            .All(stops => Math.Abs(hours[stops] - fixedHours - stops * each) <= 1e-9 * Math.Max(1, hours[stops]));
        return isLinear && each >= 0 && distance is > 0 and <= Limits.Magnitude ? (distance, each / model.HoursPerKm) : null;
    }
}
