namespace SocrFast.Formats.Tables;

internal enum Measure
{
    Time,
    Mass,
    Volume,
    Length,
}

/// <summary>A unit that a column's name or a cell may state.</summary>
/// <param name="Measure">What it measures.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Size">In seconds, kg, cubic metres or km.</param>
internal sealed record Unit(Measure Measure, string Name, double Size)
{
    private static readonly Dictionary<string, Unit> ByWord = [];

    public static Unit Seconds { get; } =
        Add(Measure.Time, "seconds", 1, "s sec secs seconde secondes sek sekunden seg segundos secondi сек секунд секунды 秒");

    public static Unit Minutes { get; } =
        Add(Measure.Time, "minutes", 60, "min mins mn minute minuten minutos minuti minut мин минут минуты минутах 分 分钟");

    public static Unit Hours { get; } =
        Add(Measure.Time, "hours", 3600, "h hr hrs hour heures std stunden uur horas ore ч час часа часов часах 小时");

    /// <summary>Not a length of time, but a clock written as a number: 830 or 8.30.</summary>
    public static Unit Clock { get; } = Add(Measure.Time, "hhmm", double.NaN, "");

    /// <summary>Short, long or metric, so that it converts to nothing but itself.</summary>
    public static Unit Tons { get; } = Add(Measure.Mass, "tons", double.NaN, "ton");

    public static Unit Kilometres { get; } = Add(Measure.Length, "km", 1, "kms kilometres kilometers км");

    static Unit()
    {
        Add(Measure.Time, "milliseconds", 0.001, "ms millis");
        Add(Measure.Mass, "kg", 1, "kgs kilo kilos kilogram kilograms кг 千克 公斤");
        Add(Measure.Mass, "g", 0.001, "gr gram grams grammes gramm г гр 克");
        Add(Measure.Mass, "t", 1000, "tonne tonnes tonnen toneladas т тонн 吨");
        Add(Measure.Mass, "lb", 0.45359237, "lbs pound pounds");
        Add(Measure.Mass, "oz", 0.028349523125, "ounces");
        Add(Measure.Volume, "m3", 1, "cbm м3 立方米");
        Add(Measure.Volume, "l", 0.001, "ltr litre litres liter liters litros dm3 л");
        Add(Measure.Volume, "cm3", 1e-6, "ml");
        Add(Measure.Volume, "ft3", 0.028316846592, "cuft cft");
        Add(Measure.Length, "metres", 0.001, "m metre meter meters metros м");
        Add(Measure.Length, "miles", 1.609344, "mi mile");
    }

    /// <param name="word">As <see cref="Heading.Fold"/> gives it.</param>
    public static Unit? Named(string word) => ByWord.GetValueOrDefault(word);

    /// <summary>
    /// So many of this unit, in another. The digits that rounding adds are dropped, so that 500 g is 0.5 kg.
    /// </summary>
    public double Convert(double amount, Unit other) =>
        this == other ? amount : (double)(decimal)(amount * Size / other.Size);

    private static Unit Add(Measure measure, string name, double size, string words)
    {
        var unit = new Unit(measure, name, size);
        foreach (string word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Append(name))
            ByWord[word] = unit;
        return unit;
    }
}
