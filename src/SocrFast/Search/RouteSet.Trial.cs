using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <content>Trials: a route is saved when it is first edited, so that undoing costs no more than the edit did.</content>
internal sealed partial class RouteSet
{
    /// <summary>A courier's prices are renewed once they fall short of their route's CALM by this share.</summary>
    private const double StalePrices = 0.01;

    private readonly int[] _touched;
    private readonly bool[] _isTouched;
    private int _touchedCount;

    private readonly int[] _savedNodes;
    private readonly float[] _savedLegs;
    private readonly RouteState[] _savedStates;
    private readonly int[] _savedUnassigned;
    private Terms _savedTotal;
    private int _savedUnassignedCount;
    private int _savedInPlay;

    /// <summary>The node after each stop in the committed plan.</summary>
    private readonly int[] _next;

    /// <summary>The routes edited in this trial.</summary>
    public ReadOnlySpan<int> Touched => _touched.AsSpan(0, _touchedCount);

    /// <summary>The committed state of one of those.</summary>
    public ref readonly RouteState BeforeTrial(int route) => ref _savedStates.At(route);

    /// <summary>Whether the committed plan has this leg, either way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HadLeg(int from, int to) => _next.At(from) == to || _next.At(to) == from;

    /// <summary>Keeps the trial's edits.</summary>
    public void Commit()
    {
        foreach (int route in Touched)
            CommitRoute(route);
        while (this[InPlay - 1].Count == 0 && !IsSpare(InPlay - 1))
            InPlay--;

        int idle = Region.CourierCount - InPlay;
        _total = new Terms { Idle = idle, Curve = Model.IsCurved ? idle : 0 };
        for (int route = 0; route < InPlay; route++)
            _total.Replace(default, this[route].Terms);

        _touchedCount = 0;
        Unassigned.CopyTo(_savedUnassigned);
        _savedUnassignedCount = UnassignedCount;
        _savedTotal = _total;
        _savedInPlay = InPlay;
    }

    /// <summary>Undoes the trial's edits.</summary>
    public void Rollback()
    {
        foreach (int route in Touched)
        {
            ref RouteState state = ref _states.At(route);
            state = _savedStates.At(route);
            _isTouched[route] = false;
            Lanes.Copy(_savedNodes.Raw(route * _stride), RawNodes(route), state.Count + 2);
            Lanes.Copy(_savedLegs.Raw(route * _stride), RawLegs(route), state.Count + 1);
            foreach (int stop in Stops(route))
                _routeOf.At(stop) = route;
            Announce(route, state);
        }

        for (int index = 0; index < _savedUnassignedCount; index++)
        {
            int stop = _savedUnassigned[index];
            _unassigned[index] = stop;
            _routeOf[stop] = Nowhere;
        }

        _touchedCount = 0;
        UnassignedCount = _savedUnassignedCount;
        _total = _savedTotal;
        InPlay = _savedInPlay;
    }

    private void CommitRoute(int route)
    {
        _isTouched[route] = false;
        double calm = this[route].Terms.Calm;
        if (this[route].Sums.Price < calm * (1 - StalePrices))
            Calm.Reprice(route, Stops(route));
        Recount(route);

        // The order rules never add up edits, so what they found has no rounding to shed.
        if (HasOrderRules)
            Bounds.Describe(route, this[route], Model);
        else
            Settle(route, calm);

        ReadOnlySpan<int> nodes = Nodes(route);
        for (int position = 1; position < nodes.Length - 1; position++)
            _next.At(nodes[position]) = nodes[position + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int route)
    {
        if (_isTouched.At(route))
            return;

        _isTouched[route] = true;
        _touched[_touchedCount++] = route;
        _savedStates.At(route) = this[route];
        Lanes.Copy(RawNodes(route), _savedNodes.Raw(route * _stride), this[route].Count + 2);
        Lanes.Copy(RawLegs(route), _savedLegs.Raw(route * _stride), this[route].Count + 1);
    }
}
