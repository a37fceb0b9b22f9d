using SocrFast.Learning.Synthetic;

namespace SocrFast.Benchmarks;

/// <summary>A generated instance, and each courier's nodes in the plan that came with it.</summary>
internal sealed record Sample(Instance Instance, int[][] Routes)
{
    public int[] Stops => [.. Enumerable.Range(1, Instance.StopCount)];

    public int[] Couriers => [.. Enumerable.Range(0, Instance.CourierCount)];

    public static Sample Of(int stops, bool isGeographic = false)
    {
        (InstanceDefinition definition, Route[] routes) = new InstanceGenerator { Stops = stops, IsGeographic = isGeographic }.Generate();
        var instance = new Instance(definition);
        return new Sample(instance, [.. routes.Select(route => route.Stops.Select(id => instance.NodeOf(id)!.Value).ToArray())]);
    }
}
