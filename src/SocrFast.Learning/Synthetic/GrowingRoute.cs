using SocrFast.Calm;

namespace SocrFast.Learning.Synthetic;

/// <summary>A route that takes each new stop where it adds least distance.</summary>
internal sealed class GrowingRoute(Place? depot)
{
    /// <summary>Only the legs that leave the latest stops are tried, so a route of any length grows in linear time.</summary>
    private const int LegsTried = 64;

    private const int End = 0;

    /// <summary>A ring through the depot, which is entry <see cref="End"/>, and the stops in the order that they came.</summary>
    private readonly List<(Place? Place, int Next)> _ring = [(depot, End)];
    private readonly SortedList<int, int> _stopsByDistrict = [];

    public int Count => _ring.Count - 1;

    public double Km { get; private set; }

    public void Add(Place place, int district)
    {
        (int after, double least) = (End, Detour(End, place));
        for (int from = Math.Max(1, _ring.Count - LegsTried); from < _ring.Count; from++)
        {
            if (Detour(from, place) is var detour && detour < least)
                (after, least) = (from, detour);
        }

        _ring.Add((place, _ring[after].Next));
        _ring[after] = (_ring[after].Place, Count);
        _stopsByDistrict[district] = _stopsByDistrict.GetValueOrDefault(district) + 1;
        Km += least;
    }

    public double Calm(Familiarity familiarity, TransportSimplex simplex)
    {
        simplex.Reset(familiarity);
        foreach ((int district, int stops) in _stopsByDistrict)
            simplex.Add(district, stops);
        return simplex.Solve();
    }

    /// <summary>The stops as driven, each by its turn in being added, from 0.</summary>
    public IEnumerable<int> Order()
    {
        for (int at = _ring[End].Next; at != End; at = _ring[at].Next)
            yield return at - 1;
    }

    private static double Leg(Place? from, Place? to) => from is { } start && to is { } end ? start.KmTo(end) : 0;

    private double Detour(int from, Place place)
    {
        Place? before = _ring[from].Place, after = _ring[_ring[from].Next].Place;
        return Leg(before, place) + Leg(place, after) - Leg(before, after);
    }
}
