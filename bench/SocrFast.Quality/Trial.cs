using System.Text.Json;
using SocrFast.Formats;

namespace SocrFast.Quality;

/// <summary>One objective of one instance, as every solver is given it.</summary>
/// <param name="File">Where the instance is.</param>
/// <param name="Instance">The instance.</param>
/// <param name="Options">The objective, its budget and the time limit.</param>
/// <param name="BestKnown">The best value on record, if there is a record.</param>
internal sealed record Trial(string File, Instance Instance, SolveOptions Options, double? BestKnown)
{
    public string Name => Path.GetFileNameWithoutExtension(File) + (IsVrp ? "" : Options.Objective == Objective.Sor ? " sor" : " socr");

    public double Seconds => Options.TimeLimit!.Value.TotalSeconds;

    public double? Budget => Options.ReferenceDistance * (1 + Options.Alpha);

    /// <summary>Whether capacity is the only limit.</summary>
    public bool IsPlainCvrp => IsVrp && Instance.Couriers[0].DeadlineHours is null;

    private bool IsVrp => Path.GetExtension(File) == ".vrp";

    /// <summary>The search for least km. The record of a .vrp is the .sol beside it, and that of a .json is its namesake in best/.</summary>
    public static Trial Shortest(string file, SolveOptions options)
    {
        var trial = new Trial(file, InstanceFile.Read(file), options, null);
        string solution = Path.ChangeExtension(file, ".sol");
        if (!trial.IsVrp || !Path.Exists(solution))
            return trial with { BestKnown = trial.Recorded("sor", "value") };

        CheckResult best = PlanChecker.Check(trial.Instance, PlanFile.Read(solution, trial.Instance));
        return best.Faults is [var fault, ..] ? throw new InputException($"{solution}: {fault} Mend the file, or remove it.") : trial with { BestKnown = best.Plan.Distance };
    }

    /// <summary>The search for least CALM, within the recorded budget or else one that follows from the least km found.</summary>
    public Trial Considerate(double leastKm) => this with
    {
        Options = Options with { Objective = Objective.Socr, ReferenceDistance = Recorded("referenceDistance") ?? leastKm, Alpha = Recorded("alpha") ?? Options.Alpha },
        BestKnown = Recorded("socr", "value"),
    };

    private double? Recorded(params string[] keys)
    {
        string path = Path.Combine(Path.GetDirectoryName(File)!, "best", Path.GetFileName(File));
        if (IsVrp || !Path.Exists(path))
            return null;

        try
        {
            using var record = JsonDocument.Parse(System.IO.File.ReadAllText(path));
            return keys.Aggregate(record.RootElement, (element, key) => element.GetProperty(key)).GetDouble();
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException($"{path}: it has no number at {string.Join('.', keys)}. Mend the file, or remove it.", error);
        }
    }
}
