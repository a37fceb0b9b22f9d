using System.Globalization;
using SocrFast.Learning;
using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>Reads the times of a log by the clock as written. What only the whole column can tell, <see cref="Settle"/> mends afterwards.</summary>
internal sealed class TimeColumn
{
    /// <summary>Stands in for a missing year. It has a 29 February.</summary>
    private const int SomeYear = 2000;

    private readonly Table _table;
    private readonly int _time, _date;
    private readonly string? _given, _pattern;
    private readonly bool _lacksYear;
    private readonly bool? _patternHasDayFirst;

    /// <summary>The deliveries that were read day first while nothing had settled the order.</summary>
    private readonly List<int> _unsettled = [];
    private InputException? _ambiguity;
    private (bool DayFirst, int Row)? _order;
    private (TimeSpan Least, TimeSpan Most)? _offsets;
    private bool _mayBeYearFirst;
    private int _monthsWithoutYear;
    private int? _firstBareDate;

    public TimeColumn(Table table, string? pattern)
    {
        (_table, _time, _date, _given) = (table, table.Header[Role.Time], table.Header[Role.Date], pattern);
        if (pattern is null)
            return;

        // With h and no AM or PM, half past twelve would pass for half past midnight.
        int At(char letter) => pattern.IndexOf(letter, StringComparison.Ordinal);
        if (At('%') >= 0 || At('M') < 0 || At('d') < 0 || (At('h') >= 0 && At('t') < 0))
            throw BadPattern(null);
        _lacksYear = At('y') < 0;
        _pattern = _lacksYear ? "yyyy " + pattern : pattern;
        _patternHasDayFirst = At('y') > At('M') ? At('d') < At('M') : null;
    }

    public bool IsMissing => _table.IsMissing(_time);

    /// <param name="delivery">Where the current row is about to go in the log.</param>
    public DateTime Read(int delivery)
    {
        ReadOnlySpan<char> text = _table[_time];
        if (_date >= 0 && text is [_, ':', ..] or [_, _, ':', ..])
            text = $"{_table[_date]} {text}";
        if (_pattern is not null && ByPattern(text) is { } time)
            return time;

        // A sheet's own dates come year first, whatever the pattern. And a pattern that misses only in the clock still settles the order.
        if (TimeSpelling.Parse(text) is not { } spelling || (_pattern is not null && spelling.IsDayFirst != false && _patternHasDayFirst is null))
        {
            throw _table.Error(_time, _pattern is null
                ? "Give a date with its year and a time, such as 2025-03-04 09:05, or describe the spelling, as in --time-format \"MM-dd HH:mm:ss\"."
                : $"That does not match --time-format {Quote(_given!)}. Correct the one or the other.");
        }

        if (spelling.Offset is { } offset)
            _offsets = _offsets is var (least, most) ? (offset < least ? offset : least, offset > most ? offset : most) : (offset, offset);
        if (spelling.Clock == TimeSpan.Zero && !text.Contains(':'))
            _firstBareDate ??= _table.Row;

        bool dayFirst = spelling.IsDayFirst != false && (_patternHasDayFirst ?? spelling.IsDayFirst ?? DayFirst(spelling, delivery));
        _mayBeYearFirst |= spelling.HasShortYear && dayFirst && spelling.IsDayFirst is null;
        return spelling.ToTime(dayFirst) ?? throw _table.Error(_time, "There is no such day. Correct it, or describe the spelling with --time-format.");
    }

    public void Settle(DeliveryLog log)
    {
        if (_order is null && _ambiguity is not null)
            throw _ambiguity;
        foreach (int delivery in _order?.DayFirst == false ? _unsettled : [])
        {
            DateTime time = log.TimeAt(delivery);
            log.SetTime(delivery, new DateTime(time.Year, time.Day, time.Month) + time.TimeOfDay);
        }

        if (_monthsWithoutYear != 0)
            SettleYear(log);
        if (_firstBareDate is { } row)
        {
            _table.Warn($"row {row} has a date with no time of day, which was read as midnight, as was any other such. "
                + "Give each delivery its time, or name the column that has it with --column time=NAME.");
        }

        if (_mayBeYearFirst && _order?.DayFirst == true)
            _table.Warn("its years have two digits, and dates were read as day, month, year. If the year comes first, say so with --time-format.");
        if (_offsets is (TimeSpan { Ticks: 0 }, TimeSpan { Ticks: 0 }))
            _table.Warn("its times are in UTC, so days end at midnight UTC. If couriers work at that hour, give local times.");
        else if (_offsets is var (least, most) && most - least > TimeSpan.FromHours(1))
            _table.Warn("its times are in several time zones, and each was read by its own clock. If one route mixes zones, give local times.");
    }

    private DateTime? ByPattern(ReadOnlySpan<char> text)
    {
        try
        {
            if (!DateTimeOffset.TryParseExact(_lacksYear ? $"{SomeYear} {text}" : text, _pattern, CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out DateTimeOffset time))
                return null;
            _monthsWithoutYear |= _lacksYear ? 1 << time.Month : 0;
            return time.DateTime;
        }
        catch (FormatException error)
        {
            throw BadPattern(error);
        }
    }

    private bool DayFirst(TimeSpelling spelling, int delivery)
    {
        if (spelling.First > 12 != spelling.Second > 12)
        {
            bool dayFirst = spelling.First > 12;
            _order ??= (dayFirst, _table.Row);
            if (_order.Value.DayFirst != dayFirst)
            {
                throw _table.Error(_time, $"That has the {(dayFirst ? "day" : "month")} first, but row {_order.Value.Row} has not. "
                    + "Write every date in one way.");
            }
        }
        else if (_order is null && spelling.First != spelling.Second)
        {
            _unsettled.Add(delivery);
            _ambiguity ??= _table.Error(_time, "That is ambiguous: no date in the file shows whether the day or the month comes first. "
                + "Say which, as in --time-format \"dd/MM/yyyy HH:mm\" or --time-format \"MM/dd/yyyy HH:mm\".");
        }

        return _order?.DayFirst ?? true;
    }

    /// <summary>A log with both December and January, and a gap between, runs over New Year: the months after the gap came first.</summary>
    private void SettleYear(DeliveryLog log)
    {
        bool Has(int month) => (_monthsWithoutYear >> month & 1) == 1;

        int gap = Has(1) && Has(12) ? Enumerable.Range(1, 12).LastOrDefault(month => !Has(month)) : 0;
        for (int delivery = 0; gap > 0 && delivery < log.Count; delivery++)
        {
            if (log.TimeAt(delivery) is { Year: SomeYear } time && time.Month > gap)
                log.SetTime(delivery, time.AddYears(-1));
        }

        _table.Warn($"its times have no year, so they were read as {(gap > 0 ? $"{SomeYear - 1} and then " : "")}{SomeYear}. "
            + "If the log spans more than a year, add the year.");
    }

    private InputException BadPattern(Exception? cause) =>
        new($"--time-format is {Quote(_given!)}. "
            + "Give a .NET pattern for the date and time, in which M is the month, m the minute and H the hour of 24, such as \"dd/MM/yyyy HH:mm\".", cause);
}
