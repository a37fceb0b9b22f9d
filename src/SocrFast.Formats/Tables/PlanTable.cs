namespace SocrFast.Formats.Tables;

/// <summary>A plan as a table, with a row for each stop.</summary>
internal static class PlanTable
{
    public static Plan Read(string path, Instance instance, ReadSettings settings) => throw new NotImplementedException();

    public static void Write(Stream stream, PlanDocument document) => throw new NotImplementedException();
}
