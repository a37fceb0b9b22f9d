namespace SocrFast;

/// <summary>Refuses a definition that the engine could not plan for.</summary>
internal static class InstanceValidator
{
    public static void Validate(InstanceDefinition definition)
    {
        if (definition.Stops.Count > Limits.Stops)
            throw new InputException($"stops: there are {definition.Stops.Count}, and the limit is {Limits.Stops}. Split the day into several instances.");
    }
}
