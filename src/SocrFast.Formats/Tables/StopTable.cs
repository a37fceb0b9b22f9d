namespace SocrFast.Formats.Tables;

/// <summary>Reads a table of stops as an instance.</summary>
internal static class StopTable
{
    public static Instance Read(string path, ReadSettings settings) => throw new NotImplementedException();
}
