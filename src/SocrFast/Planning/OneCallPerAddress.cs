namespace SocrFast;

/// <summary>A method whose routes do not come back to an address, unless that is better or the rules leave no other way.</summary>
/// <remarks>Where a road passes an address twice, a second call costs no km. No objective sees it, but every courier does.</remarks>
internal sealed class OneCallPerAddress(IMethod method) : IMethod
{
    public RuleKinds Honours => method.Honours;

    public bool Minimises(Objective objective) => method.Minimises(objective);

    public Pace? PaceOn(Instance instance, Objective objective) => method.PaceOn(instance, objective);

    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        Outcome outcome = method.Solve(rules, start, effort);
        return outcome with { Routes = Revisits.Remove(rules, outcome.Routes) };
    }
}
