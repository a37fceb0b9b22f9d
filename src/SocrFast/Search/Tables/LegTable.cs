using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using SocrFast.Geometry;

namespace SocrFast.Search;

/// <summary>Every leg of a region, in km or in hours: in double precision for the accounts, and in single for vector pricing.</summary>
/// <remarks>A missing road is a little longer than any real leg, which tells <see cref="RoadRule"/>. An idle route's leg is 0.</remarks>
internal sealed class LegTable
{
    private readonly double[] _legs;
    private readonly float[] _from;
    private readonly float[] _into;
    private readonly int _size;

    private LegTable(double[] legs, int size, bool mayBeOneWay, Pool pool)
    {
        _legs = legs;
        _size = size;
        Span<double> all = legs.AsSpan(0, size * size);
        Longest = Greatest(all);
        LacksRoads = double.IsInfinity(Longest);
        if (LacksRoads)
        {
            // Far enough past every real leg to differ from it in single precision too.
            Longest = 1.1 * GreatestFinite(all) + 1;
            all.Replace(double.PositiveInfinity, Longest);
        }

        _from = _into = pool.Rent<float>(all.Length);
        Narrow(all, _from);
        if (mayBeOneWay && !IsMirrored())
        {
            _into = pool.Rent<float>(all.Length);
            for (int i = 0; i < all.Length; i++)
                _into[i] = _from[i % size * size + i / size];
        }
    }

    public bool IsSymmetric => _from == _into;

    /// <summary>The longest leg, which is any that has no road.</summary>
    public double Longest { get; }

    /// <summary>Whether any leg has no road.</summary>
    public bool LacksRoads { get; }

    public double this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _legs.At(from * _size + to);
    }

    public static LegTable OfKm(Instance instance, NodeLayout layout, Pool pool)
    {
        bool isFromPlaces = instance.Definition is { Distances: null, Durations: null };
        double[] legs = pool.Rent<double>(layout.Count * layout.Count);
        if (isFromPlaces)
            FillFromPlaces(legs, layout, instance);
        else
            FillBetweenStops(legs, layout, instance.Leg);
        FillTerminals(legs, layout, instance.Leg);
        return new LegTable(legs, layout.Count, mayBeOneWay: !isFromPlaces, pool);
    }

    /// <summary>A missing road takes no time here, since <see cref="RoadRule"/> charges for it.</summary>
    public static LegTable OfHours(Rules rules, NodeLayout layout, Pool pool)
    {
        double Hours(int from, int to) => rules.Travel(from, to) is var hours && double.IsFinite(hours) ? hours : 0;
        double[] legs = pool.Rent<double>(layout.Count * layout.Count);
        FillBetweenStops(legs, layout, Hours);
        FillTerminals(legs, layout, Hours);
        return new LegTable(legs, layout.Count, mayBeOneWay: true, pool);
    }

    /// <summary>The legs from a node to every node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RawSpan<float> From(int node) => _from.Raw(node * _size);

    /// <summary>The legs from every node to a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RawSpan<float> Into(int node) => _into.Raw(node * _size);

    /// <summary>What passing through a stop adds between two nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Detour(int before, int stop, int after) => this[stop, after] + this[before, stop] - this[before, after];

    private static void FillBetweenStops(double[] legs, NodeLayout layout, Func<int, int, double> leg)
    {
        for (int from = 1; from <= layout.StopCount; from++)
        {
            for (int to = 1; to <= layout.StopCount; to++)
                legs[from * layout.Count + to] = leg(layout.Nodes[from], layout.Nodes[to]);
        }
    }

    private static void FillFromPlaces(double[] legs, NodeLayout layout, Instance instance)
    {
        var cloud = new PointCloud([.. layout.Nodes.Skip(1).Take(layout.StopCount).Select(node => instance.PlaceOf(node)!.Value)]);
        for (int from = 1; from <= layout.StopCount; from++)
        {
            Span<double> row = legs.AsSpan(from * layout.Count + 1, layout.StopCount);
            cloud.DistancesFrom(from - 1, row);
            if (instance.Definition.RoundLegs)
                Floor(row, scale: 1, lift: 0.5);
            else if (instance.Definition.TruncateLegs)
                Floor(row, scale: 10, lift: 0);
        }
    }

    private static void FillTerminals(double[] legs, NodeLayout layout, Func<int, int, double> leg)
    {
        int[] nodes = layout.Nodes;
        foreach (int terminal in layout.Terminals)
        {
            for (int stop = 1; stop <= layout.StopCount; stop++)
            {
                double length = terminal < layout.FirstEnd ? leg(nodes[terminal], nodes[stop]) : leg(nodes[stop], nodes[terminal]);
                legs[terminal * layout.Count + stop] = length;
                legs[stop * layout.Count + terminal] = length;
            }
        }
    }

    private static void Floor(Span<double> legs, double scale, double lift)
    {
        foreach (ref double leg in legs)
            leg = Math.Floor(scale * leg + lift) / scale;
    }

    private static double Greatest(ReadOnlySpan<double> legs)
    {
        long greatest = 0;

        // Numbers that are not negative have the order of their bits, which compare in one cycle.
        foreach (long bits in legs.Cast<double, long>())
            greatest = Math.Max(greatest, bits);
        return BitConverter.Int64BitsToDouble(greatest);
    }

    private static double GreatestFinite(ReadOnlySpan<double> legs)
    {
        double greatest = 0;
        foreach (double leg in legs)
            greatest = double.IsFinite(leg) ? Math.Max(greatest, leg) : greatest;
        return greatest;
    }

    private static void Narrow(ReadOnlySpan<double> legs, Span<float> narrow)
    {
        for (int i = 0; i < legs.Length; i++)
            narrow[i] = (float)legs[i];
    }

    private bool IsMirrored()
    {
        for (int from = 0; from < _size; from++)
        {
            for (int to = 0; to < from; to++)
            {
                if (this[from, to] != this[to, from])
                    return false;
            }
        }

        return true;
    }
}
