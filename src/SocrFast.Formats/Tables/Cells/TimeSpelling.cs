using System.Globalization;

namespace SocrFast.Formats.Tables;

/// <summary>A date and time as it is written, before the order of day and month is settled.</summary>
internal struct TimeSpelling
{
    private static readonly string[] Compact = ["yyyyMMdd'T'HHmmssK", "yyyyMMddHHmmss", "yyyyMMdd HHmmss", "yyyyMMddHHmm", "yyyyMMdd H:mm", "yyyyMMdd H:mm:ss"];

    public int Year { get; private set; }

    /// <summary>The other two numbers of the date, as they come.</summary>
    public int First { get; private set; }

    public int Second { get; private set; }

    /// <summary>Null where the spelling does not tell, as in 03/04/2025.</summary>
    public bool? IsDayFirst { get; private set; }

    public bool HasShortYear { get; private set; }

    public TimeSpan Clock { get; private set; }

    /// <summary>From UTC, where it is stated.</summary>
    public TimeSpan? Offset { get; private set; }

    public static TimeSpelling? Parse(ReadOnlySpan<char> text) => Numeric(text) ?? Other(text);

    /// <summary>Null for a day that does not exist.</summary>
    public readonly DateTime? ToTime(bool dayFirst)
    {
        (int month, int day) = dayFirst ? (Second, First) : (First, Second);
        return Year is >= 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month)
            ? new DateTime(Year, month, day) + Clock
            : null;
    }

    /// <summary>Three numbers, then perhaps a clock: 2025-03-04T09:05:00+01:00, 4.3.2025 9:05, or 3/4/25 9:05 AM.</summary>
    private static TimeSpelling? Numeric(ReadOnlySpan<char> text)
    {
        int digits = Take(ref text, out int first);
        char mark = text.IsEmpty ? default : text[0];
        if (digits is 0 or 3 || !Skip(ref text, "-/.年") || Take(ref text, out int second) is 0 or > 2 || !Skip(ref text, "-/.月"))
            return null;

        int lastDigits = Take(ref text, out int last);
        if (digits == 4 ? lastDigits is 0 or > 2 : lastDigits is not (2 or 4))
            return null;

        // Nobody writes the month first with dots.
        TimeSpelling time = digits == 4
            ? new() { Year = first, First = second, Second = last, IsDayFirst = false }
            : new()
            {
                Year = lastDigits == 2 ? 2000 + last : last,
                First = first,
                Second = second,
                IsDayFirst = mark == '.' ? true : null,
                HasShortYear = lastDigits == 2,
            };
        return text.TrimStart("日T ,\u00a0") is var clock && (clock.IsEmpty || time.ReadClock(clock)) ? time : null;
    }

    /// <summary>Serial days of a spreadsheet, Unix time, digits run together, or a month by its English name.</summary>
    private static TimeSpelling? Other(ReadOnlySpan<char> text)
    {
        if (DateTimeOffset.TryParseExact(text, Compact, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            && time.Year is >= 1990 and < 2100)
            return Of(time.DateTime, text.EndsWith('Z') ? TimeSpan.Zero : null);
        if (double.TryParse(text.ToString().Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return number switch
            {
                > 20_000 and < 80_000 => Of(new DateTime(1899, 12, 30).AddSeconds(Math.Round(number * 86_400)), null),
                > 1e9 and < 4e9 => Of(DateTime.UnixEpoch.AddSeconds(number), TimeSpan.Zero),
                > 1e12 and < 4e12 => Of(DateTime.UnixEpoch.AddMilliseconds(number), TimeSpan.Zero),
                _ => null,
            };
        }

        // The framework would fill in a missing year from today's date, so the year must be there to see.
        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out time)
            && text.Contains(time.ToString("MMM", CultureInfo.InvariantCulture), StringComparison.OrdinalIgnoreCase)
            && (text.Contains(time.ToString("yyyy", CultureInfo.InvariantCulture), StringComparison.Ordinal)
                || text.Contains(time.ToString("d-MMM-yy", CultureInfo.InvariantCulture), StringComparison.OrdinalIgnoreCase))
            ? Of(time.DateTime, null)
            : null;
    }

    private static TimeSpelling Of(DateTime time, TimeSpan? offset) =>
        new() { Year = time.Year, First = time.Month, Second = time.Day, IsDayFirst = false, Clock = time.TimeOfDay, Offset = offset };

    /// <returns>The number of digits taken, which is at most <paramref name="most"/>.</returns>
    private static int Take(ref ReadOnlySpan<char> text, out int number, int most = 4)
    {
        int digits = 0;
        for (number = 0; digits < most && digits < text.Length && char.IsAsciiDigit(text[digits]); digits++)
            number = 10 * number + (text[digits] - '0');
        text = text[digits..];
        return digits;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string anyOf)
    {
        bool found = !text.IsEmpty && anyOf.Contains(text[0], StringComparison.Ordinal);
        text = found ? text[1..] : text;
        return found;
    }

    private bool ReadClock(ReadOnlySpan<char> text)
    {
        int second = 0;
        if (Take(ref text, out int hour, 2) == 0 || !Skip(ref text, ":.") || Take(ref text, out int minute, 2) < 2
            || (Skip(ref text, ":.") && Take(ref text, out second, 2) < 2))
            return false;

        long ticks = 0;
        if (Skip(ref text, ".,"))
        {
            int digits = Take(ref text, out int fraction, 7);
            ticks = fraction * (long)Math.Pow(10, 7 - digits);
            text = text.TrimStart("0123456789");
        }

        if ((text = text.TrimStart()) is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..] && hour <= 12)
        {
            hour = hour % 12 + (text[0] is 'P' or 'p' ? 12 : 0);
            text = text[2..].TrimStart();
        }

        Clock = new TimeSpan(hour, minute, second) + TimeSpan.FromTicks(ticks);
        return hour < 24 && minute < 60 && second < 60 && (text.IsEmpty || ReadOffset(text));
    }

    private bool ReadOffset(ReadOnlySpan<char> text)
    {
        Offset = TimeSpan.Zero;
        if (text is "Z" or "z" or "UTC" or "GMT")
            return true;

        int sign = text[0] == '-' ? -1 : 1;
        if (!Skip(ref text, "+-") || Take(ref text, out int hours, 2) < 2)
            return false;

        Skip(ref text, ":");
        Take(ref text, out int minutes, 2);
        Offset = sign * new TimeSpan(hours, minutes, 0);
        return text.IsEmpty;
    }
}
