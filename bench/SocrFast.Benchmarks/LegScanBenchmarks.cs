using BenchmarkDotNet.Attributes;
using SocrFast.Geometry;
using SocrFast.Search;

namespace SocrFast.Benchmarks;

/// <summary>The cheapest place for a stop in a route of about 18, for every stop and route of an instance.</summary>
public class LegScanBenchmarks
{
    private const int Stops = 108, Routes = 6;

    private readonly LegTable _table;
    private readonly (int[] Nodes, float[] Legs, int LegCount)[] _routes;

    public LegScanBenchmarks()
    {
        var sample = Sample.Of(Stops);
        _table = new LegTable(sample.Instance, sample.Stops, new Pool());
        _routes = [.. sample.Routes[..Routes].Select(stops =>
        {
            int[] nodes = [0, .. stops, _table.End, .. new int[Lanes.Count]];
            return (nodes, nodes.Zip(nodes.Skip(1), (from, to) => (float)_table[from, to]).ToArray(), stops.Length + 1);
        })];
    }

    [GlobalSetup]
    public void CheckAgreement() => Agreement.Require(Scalar(), Simd(), 0);

    [Benchmark(Baseline = true, OperationsPerInvoke = Stops * Routes)]
    public double Scalar()
    {
        double sum = 0;
        for (int stop = 1; stop <= Stops; stop++)
        {
            foreach ((int[] nodes, float[] legs, int count) in _routes)
                sum += Digest(LegScan.OneByOne(ref _table.Into(stop), ref _table.From(stop), ref nodes[0], ref legs[0], count, -1));
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Stops * Routes)]
    public double Simd()
    {
        double sum = 0;
        for (int stop = 1; stop <= Stops; stop++)
        {
            foreach ((int[] nodes, float[] legs, int count) in _routes)
                sum += Digest(LegScan.Cheapest(ref _table.Into(stop), ref _table.From(stop), ref nodes[0], ref legs[0], count, -1));
        }

        return sum;
    }

    private static float Digest(LegOffer offer) => offer.Km + offer.Leg;
}
