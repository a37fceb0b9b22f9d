using BenchmarkDotNet.Attributes;

namespace SocrFast.Benchmarks;

/// <summary>A whole solve of 100 stops, from instance to checked plan: both phases of socr, with a fixed amount of work.</summary>
public class SolveBenchmarks
{
    private readonly Instance _instance = Sample.Of(stops: 100).Instance;

    [GlobalSetup]
    public void CheckAgreement() => Agreement.Require(OneThread().Value, TwoThreads().Value, 0);

    [Benchmark(Baseline = true)]
    public Plan OneThread() => Solve(threads: 1);

    [Benchmark]
    public Plan TwoThreads() => Solve(threads: 2);

    private Plan Solve(int threads) => Solver.Solve(_instance, new SolveOptions { Iterations = 100_000, Threads = threads });
}
