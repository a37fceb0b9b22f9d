namespace SocrFast.Formats.Vrplib;

/// <summary>Reads EDGE_WEIGHT_SECTION: a full matrix or any triangle, wrapped at any width.</summary>
internal static class EdgeWeights
{
    private static readonly string[] Layouts =
        ["FULL_MATRIX", "LOWER_ROW", "UPPER_ROW", "LOWER_DIAG_ROW", "UPPER_DIAG_ROW", "LOWER_COL", "UPPER_COL", "LOWER_DIAG_COL", "UPPER_DIAG_COL"];

    /// <param name="outline">The file.</param>
    /// <param name="rowOf">The matrix row of each of the file's nodes.</param>
    public static DistanceMatrix Read(VrpOutline outline, int[] rowOf)
    {
        WordScanner section = outline.Require("EDGE_WEIGHT_SECTION");
        outline.Require("EDGE_WEIGHT_FORMAT");
        string layout = outline.Choice("EDGE_WEIGHT_FORMAT", Layouts)!;
        int size = rowOf.Length, diagonal = layout.Contains("DIAG", StringComparison.Ordinal) ? 1 : 0;
        bool full = layout == "FULL_MATRIX";

        // A triangle is symmetric, so the upper one by columns is the lower one by rows.
        bool lower = layout.StartsWith("LOWER", StringComparison.Ordinal) == layout.EndsWith("ROW", StringComparison.Ordinal);

        // Counting comes first, so that DIMENSION alone cannot claim memory.
        long wanted = full ? (long)size * size : (long)size * (size - 1 + 2 * diagonal) / 2, found = 0;
        for (WordScanner counter = section; counter.HasWord(); counter.Word())
            found++;
        if (found != wanted)
        {
            throw section.Error($"EDGE_WEIGHT_SECTION has {Wording.Count(found, "number")}, but a {layout} of DIMENSION {size} has {wanted}. "
                + "Check both keywords, and that the file is whole.");
        }

        var km = new double[size * size];
        for (int from = 0; from < size; from++)
        {
            (int first, int end) = full ? (0, size) : lower ? (0, from + diagonal) : (from + 1 - diagonal, size);
            for (int to = first; to < end && section.HasWord(); to++)
            {
                // Files mark the diagonal in many ways, and no route uses it.
                double weight = section.Number("an edge weight", from == to ? -Limits.Magnitude : 0);
                km[rowOf[from] * size + rowOf[to]] = from == to ? 0 : weight;
                if (!full)
                    km[rowOf[to] * size + rowOf[from]] = from == to ? 0 : weight;
            }
        }

        return new DistanceMatrix(size, km);
    }
}
