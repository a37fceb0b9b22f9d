using System.Collections.Immutable;
using SocrFast.Formats.Files;

namespace SocrFast.Formats.Vrplib;

/// <summary>Reads a VRPLIB or TSPLIB instance. Stops are named by their numbers in a .sol, and vehicles from "v1".</summary>
/// <remarks>A leg takes as long as it is, so the file's one unit serves as both km and hours.</remarks>
internal sealed class VrpReader
{
    private readonly VrpOutline _outline;
    private readonly VrpNodes _nodes;
    private readonly VrpFleet _fleet;
    private readonly Place[]? _places;

    private VrpReader(VrpOutline outline)
    {
        _outline = outline;
        _nodes = new VrpNodes(outline);
        _fleet = new VrpFleet(outline, _nodes);
        _places = VrpLegs.OnMap(outline, _nodes.Places);
    }

    private bool HasOneDepot => _nodes.Depots.Length == 1;

    /// <summary>Without windows, one time for all is the time model's, so that every method can plan with it.</summary>
    private bool HasOwnServiceTimes => _nodes.Windows is not null || _outline.Has("SERVICE_TIME_SECTION");

    /// <param name="bytes">The file, which may also be in Solomon's layout.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="rounding">In place of the file's own, for straight lines.</param>
    /// <param name="warn">Hears of a rounding that changes nothing.</param>
    public static Instance Read(ReadOnlyMemory<byte> bytes, string name, Rounding? rounding, Action<string> warn)
    {
        var scanner = new WordScanner(TextDecoder.Transcode(bytes, name), name);
        InstanceDefinition definition = SolomonReader.Recognises(scanner)
            ? SolomonReader.Read(scanner, rounding ?? Rounding.Dimacs)
            : new VrpReader(new VrpOutline(scanner, name)).Read(name, rounding);
        if (definition.Distances is not null && rounding is not null)
            warn($"{name}: the rounding changes nothing, since the file's EDGE_WEIGHT_TYPE or SCALE already fixes every leg.");

        try
        {
            return new Instance(definition);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    private InstanceDefinition Read(string name, Rounding? asked)
    {
        int[] order = HasOneDepot ? [.. _nodes.Depots, .. _nodes.Customers] : [.. _nodes.Customers, .. _nodes.Depots];
        var legs = VrpLegs.Read(_outline, _nodes, order);
        Rounding? rounding = legs.Matrix is null ? asked ?? legs.Rounding : null;
        List<string>?[] allowed = _fleet.ReadAllowed();
        return new InstanceDefinition
        {
            Name = _outline.Find("NAME")?.Text ?? Path.GetFileNameWithoutExtension(name),
            TimeModel = ReadTimeModel(),
            Couriers = _fleet.ReadCouriers(),
            Stops = [.. _nodes.Customers.Select((node, position) => StopAt(node, position, allowed[node]))],
            Depot = HasOneDepot ? new Depot(_places?[_nodes.Depots[0]]) : null,
            Depots = HasOneDepot ? [] : [.. _nodes.Depots.Select(NamedDepot)],
            ReturnToDepot = _outline.Type != "OVRP",
            Distances = legs.Matrix,
            RoundLegs = rounding == Rounding.Nearest,
            TruncateLegs = rounding == Rounding.Dimacs,
        };
    }

    private TimeModel ReadTimeModel()
    {
        bool timeMatters = _fleet.Durations is not null || _nodes.Windows is not null;
        double each = HasOwnServiceTimes ? 0 : _outline.Number("SERVICE_TIME") ?? 0;
        IEnumerable<double> workload = Enumerable.Range(0, _nodes.Customers.Length + 1).Select(stops => stops * each);
        return new TimeModel(timeMatters ? 1 : 0, 0, [.. workload]);
    }

    private Depot NamedDepot(int node, int position) => new(_places?[node]) { Id = Numbering.DepotId(position + 1) };

    private Stop StopAt(int node, int position, List<string>? allowed)
    {
        var stop = new Stop(Numbering.StopId(_nodes.Depots.Length + position), _places?[node])
        {
            Demand = _nodes.Demands[node],
            AllowedCouriers = allowed?.ToImmutableArray(),
            Windows = _nodes.Windows is { } windows ? ImmutableArray.Create(windows[node]) : null,
            ServiceHours = HasOwnServiceTimes ? _nodes.ServiceTimes?[node] ?? 0 : 0,
        };
        return _nodes.Pickups is { } pickups
            ? stop with { Loads = VrpFleet.Load(stop.Demand), Pickups = VrpFleet.Load(pickups[node]) }
            : stop;
    }
}
