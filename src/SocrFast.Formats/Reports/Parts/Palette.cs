namespace SocrFast.Formats.Reports;

/// <summary>Shares out the colours of page.css, which are its classes c0 to c7.</summary>
internal static class Palette
{
    public const int Size = 8;

    /// <summary>How many earlier items are looked at, which keeps the work linear for a huge fleet.</summary>
    private const int Memory = 2_000;

    /// <summary>A colour for each item. Past the first few, it is the one whose nearest user is furthest away.</summary>
    public static int[] Spread(IReadOnlyList<Place?> homes)
    {
        int[] colours = new int[homes.Count];
        for (int item = 0; item < homes.Count; item++)
        {
            colours[item] = item % Size;
            if (item < Size || homes[item] is not { } home)
                continue;

            double[] nearest = [.. Enumerable.Repeat(double.PositiveInfinity, Size)];
            for (int earlier = Math.Max(0, item - Memory); earlier < item; earlier++)
            {
                if (homes[earlier] is { } other)
                    nearest[colours[earlier]] = Math.Min(nearest[colours[earlier]], home.KmTo(other));
            }

            colours[item] = Array.IndexOf(nearest, nearest.Max());
        }

        return colours;
    }
}
