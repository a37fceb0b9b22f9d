using System.Globalization;

namespace SocrFast.Formats.Reports;

/// <summary>Numbers as a reader wants them: grouped, with a true minus sign, and a dash where there is none.</summary>
internal static class Figure
{
    public const string None = "–";

    public static string Number(double? value, int decimals = 0)
    {
        if (value is not { } number || double.IsNaN(number))
            return None;

        string digits = double.IsInfinity(number) ? "∞" : Math.Abs(number).ToString($"N{decimals}", CultureInfo.InvariantCulture);
        return number < 0 && !IsZero(digits) ? "−" + digits : digits;
    }

    /// <summary>A share, such as 0.125, as "12.5%".</summary>
    public static string Percent(double? share, int decimals = 0) => share is { } known && double.IsFinite(known) ? Number(100 * known, decimals) + "%" : None;

    /// <summary>A relative change, such as 0.125, as "+12.5%".</summary>
    public static string Change(double? share, int decimals = 1)
    {
        string percent = Percent(share, decimals);
        return share > 0 && !IsZero(percent) ? "+" + percent : percent;
    }

    /// <summary>Such as "1 stop" or "1,200 stops".</summary>
    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    private static bool IsZero(string figure) => !figure.Any(letter => letter is (>= '1' and <= '9') or '∞');
}
