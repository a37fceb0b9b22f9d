namespace SocrFast.Formats.Reports;

/// <summary>A plan as one HTML page.</summary>
internal static class PlanReport
{
    /// <summary>Refuses, before the search, an instance whose plans this format cannot hold.</summary>
    public static void Check(string path, Instance instance) => throw new NotImplementedException();

    public static void Write(Stream stream, PlanDocument document) => throw new NotImplementedException();
}
