using static SocrFast.Wording;

namespace SocrFast;

/// <summary>What is allowed in an instance, but is probably not what its author meant.</summary>
internal static class InstanceWarnings
{
    public static IEnumerable<string> Of(Instance instance) => OfFamiliarity(instance).Concat(OfLoads(instance));

    /// <summary>A name on one side only is most often a slip of spelling, and it turns a limit into no limit.</summary>
    public static IEnumerable<string> OfLoads(Instance instance)
    {
        LoadTable loads = instance.Loads;
        foreach (string name in loads.NamesWithNoCapacity)
        {
            string guess = SuggestId(name, loads.NamesWithNoLoad.Concat(loads.Names));
            yield return $"No courier has a capacity for the load {Quote(name)}, so it is not limited.{guess}";
        }

        foreach (string name in loads.NamesWithNoLoad)
            yield return $"No stop has a load or pickup of {Quote(name)}, so that capacity limits nothing.";
    }

    private static IEnumerable<string> OfFamiliarity(Instance instance)
    {
        if (!instance.HasFamiliarity)
            yield break;

        string[] strangers = [.. instance.Couriers.Where((_, index) => instance.FamiliarityOf(index).IsEmpty).Select(one => one.Id)];
        if (strangers.Length > 0)
        {
            yield return $"No familiarity is given for {Named("courier", strangers)}. "
                + "They count as at home everywhere, so they will be favoured.";
        }
    }
}
