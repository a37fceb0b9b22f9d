using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;

namespace SocrFast.Search;

/// <summary>
/// For eight routes at a time, the least that taking a stop could cost before any detour: its CALM by the dual prices, and the
/// lateness and overload that follow. Most routes fall here, with no scan and no transport problem.
/// </summary>
internal sealed class InsertionBounds(int routes, Pool pool)
{
    private readonly float[] _calmGap = pool.Rent<float>(Lanes.RoundUp(routes));
    private readonly float[] _lateness = pool.Rent<float>(Lanes.RoundUp(routes));
    private readonly float[] _overload = pool.Rent<float>(Lanes.RoundUp(routes));
    private readonly float[] _late = pool.Rent<float>(Lanes.RoundUp(routes));
    private readonly float[] _heavy = pool.Rent<float>(Lanes.RoundUp(routes));
    private readonly float[] _idle = pool.Rent<float>(Lanes.RoundUp(routes));
    private float _perCalmRise, _perCalmFall, _latePerCalm, _loadScale, _perLate, _perOverload, _perIdle;

    /// <summary>Notes a route's present state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(int route, in RouteState state, CostModel model)
    {
        _calmGap.DangerousGetReferenceAt(route) = (float)(state.PriceSum - state.Charges.Calm);
        _lateness.DangerousGetReferenceAt(route) = (float)(-model.StopsPerHour * model.HoursToSpare(route, state.Count + 1, state.Charges.Km, state.Charges.Calm));
        _overload.DangerousGetReferenceAt(route) = (float)(-model.StopsPerLoad * model.LoadToSpare(route, state.Load));
        _late.DangerousGetReferenceAt(route) = (float)state.Charges.Late;
        _heavy.DangerousGetReferenceAt(route) = (float)state.Charges.Overload;
        _idle.DangerousGetReferenceAt(route) = (float)state.Charges.Idle;
    }

    public void Use(in Tariff tariff, CostModel model)
    {
        // A curved objective has a slope from 0 to 1 in CALM.
        (_perCalmRise, _perCalmFall) = ((float)tariff.Calm, (float)tariff.Calm + (model.IsCurved ? 1 : 0));
        (_latePerCalm, _loadScale) = ((float)(model.StopsPerHour * model.HoursPerCalm), (float)model.StopsPerLoad);
        (_perLate, _perOverload, _perIdle) = ((float)tariff.Late, (float)tariff.Overload, (float)tariff.Idle);
    }

    /// <summary>The bounds of the eight routes from <paramref name="first"/>, for a stop with these prices and this demand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> From(int first, ref float prices, float demand)
    {
        Vector256<float> calm = Vector256.LoadUnsafe(ref prices, (nuint)first) + Load(_calmGap, first);
        Vector256<float> late = Vector256.MaxNative(Vector256<float>.Zero, Load(_lateness, first) + calm * _latePerCalm) - Load(_late, first);
        Vector256<float> heavy = Vector256.MaxNative(Vector256<float>.Zero, Load(_overload, first) + Vector256.Create(demand * _loadScale)) - Load(_heavy, first);
        return Vector256.MinNative(calm * _perCalmRise, calm * _perCalmFall) + late * _perLate + (heavy * _perOverload - Load(_idle, first) * _perIdle);
    }

    /// <summary>A bit for each of the eight routes from <paramref name="first"/> that has no stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Empty(int first) => (-Load(_idle, first) + Vector256.Create(0.5f)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(float[] values, int first) => Vector256.LoadUnsafe(ref values.DangerousGetReferenceAt(first));
}
