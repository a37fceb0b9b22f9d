namespace SocrFast.Formats.Tables;

/// <summary>Which files are tables.</summary>
internal static class TableFormats
{
    /// <param name="extension">In lower case, with its dot, and without <c>.gz</c>.</param>
    public static bool Handles(string extension) => extension is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xls";
}
