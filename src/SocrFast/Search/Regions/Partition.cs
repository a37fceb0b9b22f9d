namespace SocrFast.Search;

/// <summary>Stops and couriers that can be planned apart from all others: whole routes, stops on none, and idle couriers.</summary>
internal sealed record Share(int[] Stops, int[] Couriers);

/// <summary>Cuts a plan into compact shares of about equal size, along new lines each time. It needs legs only, not coordinates.</summary>
internal sealed class Partition
{
    /// <summary>The most stops in one share, whose table of legs then takes 430 MB.</summary>
    public const int MostStops = 6_000;

    private const int SpareCouriers = 3;

    private readonly Rules _rules;
    private readonly int[] _stops;
    private readonly Rng _rng;

    /// <summary>For each courier, a stop that stands for where they belong while they have no route.</summary>
    private readonly int[] _homes;

    public Partition(Rules rules, int[] stops, Rng rng)
    {
        (_rules, _stops, _rng) = (rules, stops, rng);
        Instance instance = rules.Instance;
        ILookup<int, int> byDistrict = stops.ToLookup(instance.DistrictOf);
        _homes = [.. Enumerable.Range(0, instance.CourierCount).Select(courier =>
        {
            Calm.Familiarity known = instance.FamiliarityOf(courier);
            return AnyOf(known.Districts.Zip(known.Shares).OrderByDescending(entry => entry.Second).Select(entry => byDistrict[entry.First]).FirstOrDefault(Enumerable.Any) as IList<int> ?? stops);
        })];
        foreach (int stop in stops)
        {
            foreach (int courier in instance.AllowedAt(stop) is { } allowed && 2 * allowed.Length < instance.CourierCount ? allowed : [])
                _homes[courier] = stop;
        }
    }

    public List<Share> Cut(int[][] plan, int parts)
    {
        int AnchorOf(int courier) => plan[courier].Length > 0 ? plan[courier][plan[courier].Length / 2] : _homes[courier];

        // A stop that only some may serve goes with one of them.
        IEnumerable<Piece> loose = _stops.Except(plan.SelectMany(route => route))
            .Select(stop => new Piece(_rules.Instance.AllowedAt(stop) is { } allowed && 2 * allowed.Length < plan.Length ? AnchorOf(AnyOf(allowed)) : stop, null, [stop]));
        ILookup<bool, Piece> couriers = plan.Select((route, courier) => new Piece(AnchorOf(courier), courier, route)).ToLookup(piece => piece.Stops.Length > 0);
        List<Share> shares = [];
        Bisect([.. couriers[true], .. loose], [.. couriers[false]], parts, shares);
        return shares;
    }

    private void Bisect(Piece[] work, Piece[] idle, int parts, List<Share> shares)
    {
        if (parts == 1 || work.Length < 2)
        {
            Collect(work, idle, shares);
            return;
        }

        int near = AnyOf(work).Anchor, far = AnyOf(work).Anchor, stops = work.Sum(piece => piece.Stops.Length), counted = 0;
        double Side(Piece piece) => Math.Min(_rules.Instance.Leg(near, piece.Anchor), Limits.Magnitude) - Math.Min(_rules.Instance.Leg(far, piece.Anchor), Limits.Magnitude);
        (work, idle) = ([.. work.OrderBy(Side)], [.. idle.OrderBy(Side)]);
        int cut = Math.Clamp(work.TakeWhile(piece => (counted += piece.Stops.Length) - piece.Stops.Length / 2 <= (long)stops * (parts / 2) / parts).Count(), 1, work.Length - 1);

        // Idle couriers go where stops are waiting, or else evenly.
        double Need(Piece[] pieces) => pieces.Sum(piece => piece.Courier is null ? 1 : 0.01);
        int idleCut = (int)Math.Min(idle.Length, idle.Length * Need(work[..cut]) / Need(work) + _rng.Share());
        Bisect(work[..cut], idle[..idleCut], parts / 2, shares);
        Bisect(work[cut..], idle[idleCut..], parts - parts / 2, shares);
    }

    private void Collect(Piece[] work, Piece[] idle, List<Share> shares)
    {
        int counted = 0;
        work = [.. work.OrderBy(piece => piece.Courier is null).Where(piece => (counted += piece.Stops.Length) <= MostStops)];
        int[] spare = [.. idle.Select(piece => piece.Courier!.Value)];
        _rng.Shuffle(spare);
        int wanted = _rules.Goal.UseAllCouriers ? counted : SpareCouriers + work.Count(piece => piece.Courier is null);
        int[] couriers = [.. work.Select(piece => piece.Courier).OfType<int>(), .. spare.Take(wanted)];
        if (couriers.Length > 0 && work.Length > 0)
            shares.Add(new Share([.. work.SelectMany(piece => piece.Stops)], couriers));
    }

    private T AnyOf<T>(IList<T> items) => items[_rng.Below(items.Count)];

    /// <summary>A route, a stop on none, or an idle courier; it lies where its anchor, a stop, does.</summary>
    private readonly record struct Piece(int Anchor, int? Courier, int[] Stops);
}
