using static SocrFast.Search.Tuning.Regions;

namespace SocrFast.Search;

/// <summary>Stops and couriers that can be planned apart from all others: whole routes, stops on none, and idle couriers.</summary>
internal sealed record Share(int[] Stops, int[] Couriers);

/// <summary>Cuts a plan into compact shares of about equal size, along new lines each time. It needs legs only, not coordinates.</summary>
internal sealed class Partition(Rules rules, int[] stops, Rng rng)
{
    /// <summary>The most stops in one share, whose table of legs then takes 430 MB.</summary>
    public const int MostStops = 6_000;

    private readonly Escorts _escorts = new(rules, stops, rng);

    private Instance Instance => rules.Instance;

    public List<Share> Cut(int[][] plan, int parts)
    {
        int[] anchors = [.. plan.Select((route, courier) => route.Length > 0 ? AnchorOf(route) : _escorts.HomeOf(courier))];
        ILookup<int?, int> waiting = _escorts.Find(plan, anchors, parts);
        Piece[] couriers = [.. plan.Select((route, courier) => new Piece(anchors[courier], courier, route, [.. waiting[courier]]))];
        IEnumerable<Piece> loose = waiting[null].Select(stop => new Piece(stop, null, [], [stop]));

        List<Share> shares = [];
        Bisect([.. couriers.Where(piece => piece.Size > 0), .. loose], Array.FindAll(couriers, piece => piece.Size == 0), parts, shares);
        return shares;
    }

    /// <summary>Idle couriers go where stops are waiting, or else evenly: all routes together need them as much as one such stop.</summary>
    private double NeedOf(Piece[] pieces) => pieces.Sum(piece => piece.Waiting.Length + 1.0 / Instance.CourierCount);

    /// <summary>How many of the pieces hold some share of all their stops.</summary>
    private static int CountHolding(Piece[] pieces, double share)
    {
        double wanted = share * pieces.Sum(piece => piece.Size);
        int counted = 0;
        int count = pieces.TakeWhile(piece => (counted += piece.Size) - piece.Size / 2 <= wanted).Count();
        return Math.Clamp(count, 1, pieces.Length - 1);
    }

    /// <summary>A petal passes many others, and should meet each of them in some cut.</summary>
    private int AnchorOf(int[] route) => route.Length >= Tuning.Petals.FewestStops ? rng.AnyOf(route) : route[route.Length / 2];

    private void Bisect(Piece[] work, Piece[] idle, int parts, List<Share> shares)
    {
        if (parts == 1 || work.Length < 2)
        {
            Collect(work, idle, shares);
            return;
        }

        int near = rng.AnyOf(work).Anchor;
        int far = rng.AnyOf(work).Anchor;
        double Side(Piece piece) => Distance(piece.Anchor, near) - Distance(piece.Anchor, far);
        Array.Sort(Array.ConvertAll(work, Side), work);
        Array.Sort(Array.ConvertAll(idle, Side), idle);

        int cut = CountHolding(work, parts / 2 / (double)parts);
        int idleCut = (int)Math.Min(idle.Length, idle.Length * NeedOf(work[..cut]) / NeedOf(work) + rng.Share());
        Bisect(work[..cut], idle[..idleCut], parts / 2, shares);
        Bisect(work[cut..], idle[idleCut..], parts - parts / 2, shares);
    }

    private double Distance(int from, int to) => Math.Min(Instance.Leg(from, to), Limits.Magnitude);

    private void Collect(Piece[] work, Piece[] idle, List<Share> shares)
    {
        int counted = 0;
        Piece[] held = Array.FindAll(work, piece => piece.Courier is not null && (counted += piece.Route.Length) <= MostStops);
        int[] served = [.. held.SelectMany(piece => piece.Route)];
        int[] waiting = [.. work.SelectMany(piece => piece.Waiting)];
        int[] spare = Array.ConvertAll(idle, piece => piece.Courier!.Value);
        rng.Shuffle(spare);

        // To make room for a stop that waits, any of the others may have to move to a new route.
        int wanted = waiting.Length > 0 || rules.Goal.UseAllCouriers ? served.Length + waiting.Length : CountSpare(spare);
        int[] couriers = [.. held.Select(piece => piece.Courier!.Value), .. KindsInTurn(spare).Take(wanted)];
        if (couriers.Length == 0)
            return;

        // Far more stops than these couriers could ever take would only swell the table of legs.
        int room = (int)Math.Min(MostStops, (long)couriers.Length * Instance.MaxStops + SpareStops) - served.Length;
        if (waiting.Length > room)
        {
            int centre = rng.AnyOf(served.Length > 0 ? served : waiting);
            waiting = [.. waiting.OrderBy(stop => Distance(centre, stop)).Take(room)];
        }

        if (served.Length + waiting.Length > 0)
            shares.Add(new Share([.. served, .. waiting], couriers));
    }

    /// <summary>Two of each kind, so that one is still there when the other has been put to work.</summary>
    private int CountSpare(int[] idle) => Math.Clamp(2 * idle.DistinctBy(rules.KindOf).Count(), SpareCouriers, 4 * SpareCouriers);

    /// <summary>One courier of each kind, then a second of each, and so on.</summary>
    private IEnumerable<int> KindsInTurn(int[] couriers) =>
        couriers.GroupBy(rules.KindOf).SelectMany(kind => kind.Index()).OrderBy(seat => seat.Index).Select(seat => seat.Item);

    /// <summary>A courier with their route and the stops that wait for them, or one stop on no route. It lies at its anchor.</summary>
    private sealed record Piece(int Anchor, int? Courier, int[] Route, int[] Waiting)
    {
        public int Size => Route.Length + Waiting.Length;
    }
}
