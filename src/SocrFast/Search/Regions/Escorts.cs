using SocrFast.Calm;

namespace SocrFast.Search;

/// <summary>Sees to it that a stop which few couriers can serve meets one of them, wherever a plan is cut.</summary>
internal sealed class Escorts
{
    /// <summary>A stop with fewer able couriers than this for each share might meet none of them by chance.</summary>
    private const int FewAble = 4;

    /// <summary>A stop that half of so many random couriers can serve needs no closer look.</summary>
    private const int Sample = 8;

    private readonly Rules _rules;
    private readonly Instance _instance;
    private readonly int[] _stops;
    private readonly Rng _rng;
    private readonly int[] _couriers;
    private readonly int[] _homes;
    private bool _isFirstCut = true;

    public Escorts(Rules rules, int[] stops, Rng rng)
    {
        _rules = rules;
        _instance = rules.Instance;
        _stops = stops;
        _rng = rng;
        _couriers = [.. Enumerable.Range(0, _instance.CourierCount)];

        Dictionary<int, int[]> byDistrict = stops.GroupBy(_instance.DistrictOf).ToDictionary(group => group.Key, group => group.ToArray());
        _homes = Array.ConvertAll(_couriers, courier => FindHome(courier, byDistrict));
        MoveHomesToNamingStops();
    }

    /// <summary>A node that stands for where a courier belongs while they have no route.</summary>
    public int HomeOf(int courier) => _homes[courier];

    /// <summary>The stops on no route, by the courier who is to go with them, or null if they need none.</summary>
    /// <param name="plan">The routes.</param>
    /// <param name="anchors">Where each courier is.</param>
    /// <param name="parts">How many shares there will be.</param>
    public ILookup<int?, int> Find(int[][] plan, int[] anchors, int parts)
    {
        HashSet<int> leftOut = [.. _instance.LeftOut(plan)];
        ILookup<int?, int> waiting = _stops.Where(leftOut.Contains).ToLookup(stop => EscortOf(stop, anchors, parts));
        _isFirstCut = false;
        return waiting;
    }

    /// <summary>The nearest able courier, or any once that has failed.</summary>
    private int? EscortOf(int stop, int[] anchors, int parts)
    {
        int[]? allowed = _instance.AllowedAt(stop);
        if (allowed is null && (_isFirstCut || SuitsMost(stop)))
            return null;

        int[] able = Array.FindAll(allowed ?? _couriers, courier => _rules.CouldServe(courier, stop));
        bool areMany = able.Length >= Math.Min(_couriers.Length, FewAble * parts);
        if (able.Length == 0 || (areMany && (_isFirstCut || _rng.Chance(0.5))))
            return null;
        return _isFirstCut || _rng.Chance(0.5) ? able.MinBy(courier => _instance.Leg(anchors[courier], stop)) : _rng.AnyOf(able);
    }

    private bool SuitsMost(int stop) =>
        2 * Enumerable.Range(0, Sample).Count(_ => _rules.CouldServe(_rng.AnyOf(_couriers), stop)) >= Sample;

    /// <summary>A stop in the district that a courier knows best; else one near their own depot; else any.</summary>
    private int FindHome(int courier, Dictionary<int, int[]> byDistrict)
    {
        Familiarity known = _instance.FamiliarityOf(courier);
        IEnumerable<int> districts = known.Districts.Zip(known.Shares).OrderByDescending(pair => pair.Second).Select(pair => pair.First);
        if (districts.Select(byDistrict.GetValueOrDefault).FirstOrDefault(stops => stops is not null) is { } familiar)
            return _rng.AnyOf(familiar);

        int choices = _instance.Has(RuleKinds.Depots) ? Sample : 1;
        return Enumerable.Range(0, choices).Select(_ => _rng.AnyOf(_stops)).MinBy(stop => _instance.Leg(_instance.StartOf(courier), stop));
    }

    /// <summary>A courier with no familiar stop that they may serve belongs at any one of the stops that name them.</summary>
    private void MoveHomesToNamingStops()
    {
        bool IsAtHome(int courier) => !_instance.FamiliarityOf(courier).IsEmpty && _instance.MayServe(courier, _homes[courier]);
        bool[] isAtHome = Array.ConvertAll(_couriers, IsAtHome);
        var named = new int[_homes.Length];
        foreach (int stop in _stops)
        {
            foreach (int courier in _instance.AllowedAt(stop) ?? [])
            {
                if (!isAtHome[courier] && _rng.Below(++named[courier]) == 0)
                    _homes[courier] = stop;
            }
        }
    }
}
