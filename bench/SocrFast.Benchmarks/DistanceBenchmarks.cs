using BenchmarkDotNet.Attributes;
using SocrFast.Geometry;

namespace SocrFast.Benchmarks;

/// <summary>The km from one stop to each of 300.</summary>
public class DistanceBenchmarks
{
    private const int Stops = 300;

    private readonly double[] _km = new double[Stops];
    private Place[] _places = [];
    private PointCloud _cloud = new([]);

    [Params(false, true)]
    public bool OnGlobe { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _places = [.. Sample.Of(Stops, OnGlobe).Instance.Stops.Select(stop => stop.Place!.Value)];
        _cloud = new PointCloud(_places);
        double[] baseline = [.. Scalar()];
        foreach ((double plain, double fast) in baseline.Zip(Simd()))
            Agreement.Require(plain, fast, 1e-9);
    }

    [Benchmark(Baseline = true)]
    public double[] Scalar()
    {
        (Place[] places, double[] km, Place origin) = (_places, _km, _places[0]);
        for (int i = 0; i < places.Length; i++)
            km[i] = origin.KmTo(places[i]);
        return km;
    }

    [Benchmark]
    public double[] Simd()
    {
        _cloud.DistancesFrom(0, _km);
        return _km;
    }
}
