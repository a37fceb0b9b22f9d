namespace SocrFast.Exact;

/// <summary>What a column stands for. Whole ones come first, from the coarsest decision to the finest.</summary>
internal enum Role
{
    /// <summary>The route has at least so many stops.</summary>
    Workload,

    /// <summary>The route enters a district.</summary>
    Entry,

    /// <summary>The route's count of stops in a district.</summary>
    Count,

    /// <summary>The route serves a stop.</summary>
    Visit,

    Leg,

    /// <summary>A flow of the transportation problem that defines CALM.</summary>
    Flow,

    /// <summary>The route's km, CALM or fragility.</summary>
    Total,
}

internal readonly record struct Column(Role Role, double Lower, double Upper)
{
    public bool IsWhole => Role <= Role.Leg;

    /// <summary>Legs and flows are many and mostly 0, so they stay out of a linear program until their price calls them in.</summary>
    public bool IsOptional => Role is Role.Leg or Role.Flow;
}

/// <summary>The columns of one courier's route, or of the routes of a pool of couriers. Each member is a column's index.</summary>
internal sealed class Layer(int[] couriers, int first, int size)
{
    public const int None = -1;

    private readonly int[] _legs = [.. Enumerable.Repeat(None, size * size)];

    public int[] Couriers => couriers;

    public bool IsPool => couriers.Length > 1;

    /// <summary>Where its columns begin. Twins have the same columns, in the same order.</summary>
    public int First => first;

    /// <summary>Equal for twins: layers that can trade routes without changing anything.</summary>
    public int Kind { get; init; }

    /// <summary>By node. At the depot it is the number of routes.</summary>
    public int[] Visit { get; } = new int[size];

    /// <summary>At n − 1, that the route has n stops or more. A pool has none.</summary>
    public int[] Workload { get; set; } = [];

    /// <summary>By group. A pool has none.</summary>
    public int[] Entry { get; set; } = [];

    /// <inheritdoc cref="Entry"/>
    public int[] Count { get; set; } = [];

    public int Km { get; set; }

    public int Calm { get; set; } = None;

    public int Fragility { get; set; } = None;

    /// <summary>In a symmetric network a leg's column stands under its lower node alone.</summary>
    public ref int Leg(int from, int to) => ref _legs[from * size + to];

    public IEnumerable<(int From, int To, int Column)> Legs() =>
        Enumerable.Range(0, _legs.Length).Where(index => _legs[index] != None).Select(index => (index / size, index % size, _legs[index]));

    /// <summary>The legs across the border of a set of stops.</summary>
    /// <remarks>They are written as twice the visits less twice the legs on its smaller side, which takes fewer terms.</remarks>
    public List<Term> LegsAcross(int[] set, bool betweenStops, Domain domain)
    {
        int[] side = 2 * set.Length <= size ? set : [.. Enumerable.Range(0, size).Except(set)];
        List<Term> terms = [.. side.Select(node => new Term(Visit[node], 2))];
        Add(side, side, -2);
        if (betweenStops)
        {
            Add([0], set, -1);
            Add(set, [0], -1);
        }

        return terms;

        void Add(int[] sources, int[] targets, double coefficient)
        {
            foreach (int from in sources)
            {
                foreach (int to in targets)
                {
                    if (Leg(from, to) is not None and int leg && domain.Upper[leg] > 0)
                        terms.Add(new Term(leg, coefficient));
                }
            }
        }
    }
}
