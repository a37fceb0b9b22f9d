using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using SocrFast.Search;

namespace SocrFast.Benchmarks;

/// <summary>The least that a stop could cost on each of 16 routes, for every stop of an instance.</summary>
public class InsertionBoundsBenchmarks
{
    private const int Stops = 288, Routes = 16;
    private const float Demand = 1;

    private readonly Tariff _tariff = new() { Calm = 1, Late = 3, Overload = 2, Idle = 1 };
    private readonly float[] _bounds = new float[Stops * Routes];
    private readonly RouteSet _routes;
    private readonly Figures[] _figures;

    public InsertionBoundsBenchmarks()
    {
        var sample = Sample.Of(Stops);
        var region = new Region(new Rules(sample.Instance, new Goal(Objective.Socr)), sample.Stops, sample.Couriers, double.PositiveInfinity);
        var model = new CostModel(region);
        _routes = new RouteSet(region, model, new Pool());
        _routes.Load(sample.Routes);
        _routes.Bounds.Use(_tariff, model);
        _figures = [.. sample.Couriers.Select(route => Figures.Of(route, _routes[route], model))];
    }

    [GlobalSetup]
    public void CheckAgreement()
    {
        float[] baseline = [.. Scalar()];
        foreach ((float plain, float fast) in baseline.Zip(Simd()))
            Agreement.Require(plain, fast, 1e-4);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Stops)]
    public float[] Scalar()
    {
        (float perCalm, float perLate, float perOverload, float perIdle) = ((float)_tariff.Calm, (float)_tariff.Late, (float)_tariff.Overload, (float)_tariff.Idle);
        (float latePerCalm, float load) = ((float)(_routes.Model.StopsPerHour * _routes.Model.HoursPerCalm), (float)(Demand * _routes.Model.StopsPerLoad));
        for (int stop = 0; stop < Stops; stop++)
        {
            ref float prices = ref _routes.Calm.Price(stop + 1, 0);
            Span<float> bounds = _bounds.AsSpan(stop * Routes, Routes);
            for (int route = 0; route < bounds.Length; route++)
            {
                ref readonly Figures now = ref _figures[route];
                float calm = Unsafe.Add(ref prices, route) + now.CalmGap;
                float late = float.MaxNative(0, now.Lateness + calm * latePerCalm) - now.Late;
                float heavy = float.MaxNative(0, now.Overload + load) - now.Heavy;
                bounds[route] = calm * perCalm + late * perLate + heavy * perOverload - now.Idle * perIdle;
            }
        }

        return _bounds;
    }

    [Benchmark(OperationsPerInvoke = Stops)]
    public float[] Simd()
    {
        for (int stop = 0; stop < Stops; stop++)
        {
            ref float prices = ref _routes.Calm.Price(stop + 1, 0);
            for (int first = 0; first < Routes; first += Lanes.Count)
                _routes.Bounds.From(first, ref prices, Demand).CopyTo(_bounds, stop * Routes + first);
        }

        return _bounds;
    }

    /// <summary>What the kernel works out ahead for each route, so that the plain loop has the same start.</summary>
    private readonly record struct Figures(float CalmGap, float Lateness, float Overload, float Late, float Heavy, float Idle)
    {
        public static Figures Of(int route, in RouteState state, CostModel model) => new(
            (float)(state.PriceSum - state.Charges.Calm),
            (float)(-model.StopsPerHour * model.HoursToSpare(route, state.Count + 1, state.Charges.Km, state.Charges.Calm)),
            (float)(-model.StopsPerLoad * model.LoadToSpare(route, state.Load)),
            (float)state.Charges.Late,
            (float)state.Charges.Overload,
            (float)state.Charges.Idle);
    }
}
