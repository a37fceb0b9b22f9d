using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SocrFast.Search;

/// <content>Trials: a route is saved when it is first edited, so that undoing costs no more than the edit did.</content>
internal sealed partial class RouteSet
{
    /// <summary>A courier's prices are renewed once they fall short of their route's CALM by this share.</summary>
    private const double StalePrices = 0.01;

    private readonly int[] _savedNodes, _savedLoose, _touched, _next;
    private readonly float[] _savedLegs;
    private readonly RouteState[] _savedStates;
    private readonly bool[] _isTouched;
    private Charges _savedTotal;
    private int _touchedCount, _savedLooseCount, _savedInPlay;

    /// <summary>The routes edited in this trial.</summary>
    public ReadOnlySpan<int> Touched => _touched.AsSpan(0, _touchedCount);

    /// <summary>Whether the committed plan has this leg, either way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HadLeg(int from, int to) => _next.DangerousGetReferenceAt(from) == to || _next.DangerousGetReferenceAt(to) == from;

    /// <summary>Keeps the trial's edits.</summary>
    public void Commit()
    {
        foreach (int route in Touched)
        {
            _isTouched[route] = false;
            ref RouteState state = ref _states[route];
            double calm = state.Charges.Calm;
            if (state.PriceSum < calm * (1 - StalePrices))
                Calm.Reprice(route, Stops(route));
            Settle(route, Measure(route), calm);
            ReadOnlySpan<int> nodes = Nodes(route);
            for (int position = 1; position < nodes.Length - 1; position++)
                _next.DangerousGetReferenceAt(nodes[position]) = nodes[position + 1];
        }

        if (Region.IsFleetUniform && !Region.Rules.Goal.UseAllCouriers)
        {
            while (InPlay > 1 && this[InPlay - 1].Count == 0 && this[InPlay - 2].Count == 0)
                InPlay--;
            InPlay += InPlay < Region.CourierCount && this[InPlay - 1].Count > 0 ? 1 : 0;
        }

        int idle = Region.CourierCount - InPlay;
        _total = new Charges { Idle = idle, Curve = Model.IsCurved ? idle : 0 };
        for (int route = 0; route < InPlay; route++)
            _total.Replace(default, this[route].Charges);

        Loose.CopyTo(_savedLoose);
        (_touchedCount, _savedLooseCount, _savedTotal, _savedInPlay) = (0, LooseCount, _total, InPlay);
    }

    /// <summary>Undoes the trial's edits.</summary>
    public void Rollback()
    {
        foreach (int route in Touched)
        {
            ref RouteState state = ref _states.DangerousGetReferenceAt(route);
            (state, _isTouched[route]) = (_savedStates.DangerousGetReferenceAt(route), false);
            Lanes.Copy(ref _savedNodes.DangerousGetReferenceAt(route * _stride), ref Node(route, 0), state.Count + 2);
            Lanes.Copy(ref _savedLegs.DangerousGetReferenceAt(route * _stride), ref Leg(route, 0), state.Count + 1);
            foreach (int stop in Stops(route))
                _routeOf.DangerousGetReferenceAt(stop) = route;
            Bounds.Describe(route, state, Model);
        }

        for (int i = 0; i < _savedLooseCount; i++)
            _routeOf[_loose[i] = _savedLoose[i]] = Nowhere;
        (_touchedCount, LooseCount, _total, InPlay) = (0, _savedLooseCount, _savedTotal, _savedInPlay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTouched(int route) => _isTouched.DangerousGetReferenceAt(route);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int route)
    {
        if (IsTouched(route))
            return;

        (_isTouched[route], _touched[_touchedCount++]) = (true, route);
        _savedStates.DangerousGetReferenceAt(route) = this[route];
        Lanes.Copy(ref Node(route, 0), ref _savedNodes.DangerousGetReferenceAt(route * _stride), this[route].Count + 2);
        Lanes.Copy(ref Leg(route, 0), ref _savedLegs.DangerousGetReferenceAt(route * _stride), this[route].Count + 1);
    }
}
