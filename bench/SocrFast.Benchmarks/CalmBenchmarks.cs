using BenchmarkDotNet.Attributes;
using SocrFast.Calm;
using SocrFast.Exact;

namespace SocrFast.Benchmarks;

/// <summary>One CALM solve, each time of the next of the <see cref="CalmWalks"/>. A cold solve includes loading its program.</summary>
public class CalmBenchmarks
{
    private const int CheckedSteps = 256;

    private readonly CalmWalks _walks = new();
    private readonly TransportSimplex _cold;
    private readonly TransportSimplex[] _warm;
    private readonly LinearProgram[] _programs;
    private uint _turn;

    public CalmBenchmarks()
    {
        _cold = new TransportSimplex(_walks.DistrictKm);
        _warm = [.. _walks.Walks.Select((walk, index) => Load(new TransportSimplex(_walks.DistrictKm), walk, _walks.Origin(index)))];
        _programs = [.. _walks.Walks.Select((walk, index) => HighsCalm.Restartable(_walks.DistrictKm, walk, _walks.Origin(index)))];
    }

    [GlobalSetup]
    public void CheckAgreement()
    {
        Console.WriteLine($"// {_walks}");
        for (uint turn = 0; turn < CheckedSteps; turn++)
        {
            double baseline = HighsCold();
            foreach (Func<double> rival in (Func<double>[])[HighsRestarted, Cold, Restarted])
            {
                _turn = turn;
                Agreement.Require(baseline, rival(), 1e-7);
            }
        }
    }

    [GlobalCleanup]
    public void Release() => Array.ForEach(_programs, program => program.Dispose());

    [Benchmark(Baseline = true)]
    public double HighsCold()
    {
        Step step = Next();
        return HighsCalm.Cold(_walks.DistrictKm, _walks.Walks[step.Walk], step.Counts);
    }

    /// <summary>The part of <see cref="HighsCold"/> that a caller could save by keeping one solver for all programs.</summary>
    [Benchmark]
    public int HighsCreationAlone()
    {
        using LinearProgram program = HighsCalm.NewProgram();
        return program.RowCount + Next().Walk;
    }

    [Benchmark]
    public double HighsRestarted()
    {
        Step step = Next();
        return HighsCalm.Restart(_programs[step.Walk], step);
    }

    [Benchmark]
    public double Cold()
    {
        Step step = Next();
        return Load(_cold, _walks.Walks[step.Walk], step.Counts).Solve();
    }

    [Benchmark]
    public double Restarted()
    {
        Step step = Next();
        (TransportSimplex simplex, int[] districts) = (_warm[step.Walk], _walks.Walks[step.Walk].Districts);
        if (step.To >= 0)
            simplex.Add(districts[step.To], 1);
        if (step.From >= 0)
            simplex.Add(districts[step.From], -1);
        return simplex.Solve();
    }

    private static TransportSimplex Load(TransportSimplex simplex, Walk walk, int[] counts)
    {
        simplex.Reset(walk.Familiarity);
        for (int position = 0; position < counts.Length; position++)
        {
            if (counts[position] > 0)
                simplex.Add(walk.Districts[position], counts[position]);
        }

        return simplex;
    }

    private Step Next() => _walks.Steps[_turn++ % CalmWalks.StepCount];
}
