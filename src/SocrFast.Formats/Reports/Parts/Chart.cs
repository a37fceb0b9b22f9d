namespace SocrFast.Formats.Reports;

/// <summary>An SVG chart, built in layers, the first at the back. Layers of one name share a colour and an entry in the legend.</summary>
/// <remarks>
/// Everything is placed in percentages, so the plot fits any screen while text and marks keep their size.
/// Values that are not finite are left out.
/// </remarks>
internal sealed class Chart(string title, Axis x, Axis y)
{
    private readonly List<Layer> _layers = [];

    private delegate Markup Draw(Func<double, double> left, Func<double, double> top);

    public Chart Line(string name, IEnumerable<(double X, double Y)> points) => Path(name, "line", points);

    /// <summary>A dashed grey line to compare with, such as y = 0.</summary>
    public Chart Guide(string name, IEnumerable<(double X, double Y)> points) => Path(name, "guide", points);

    /// <summary>A shaded band, such as a confidence interval.</summary>
    public Chart Band(string name, IEnumerable<(double X, double Low, double High)> spans)
    {
        (double X, double Low, double High)[] known = Finite(spans);
        IEnumerable<(double X, double Y)> top = known.Select(span => (span.X, span.High));
        IEnumerable<(double X, double Y)> bottom = known.Select(span => (span.X, span.Low));
        return Path(name, "band", top.Concat(bottom.Reverse()));
    }

    public Chart Points(string name, IEnumerable<(double X, double Y)> points) => Dots(name, "points", points);

    /// <summary>Small, faint points, for observations by the hundred.</summary>
    public Chart Cloud(string name, IEnumerable<(double X, double Y)> points) => Dots(name, "cloud", points);

    public Chart ErrorBars(string name, IEnumerable<(double X, double Low, double High)> spans)
    {
        (double X, double Low, double High)[] known = Finite(spans);
        (double X, double Y)[] ends = [.. known.SelectMany(span => new[] { (span.X, span.Low), (span.X, span.High) })];
        return Add(name, "bars", ends, (left, top) => Markup.Each(known, span => $"""
            <svg x="{left(span.X)}%"><line y1="{top(span.Low)}%" y2="{top(span.High)}%"/>
            <svg y="{top(span.Low)}%"><path d="M-4 0h8"/></svg><svg y="{top(span.High)}%"><path d="M-4 0h8"/></svg></svg>
            """));
    }

    /// <summary>Words beside one place, such as the best point.</summary>
    public Chart Callout(string text, double atX, double atY) =>
        Mark(atX, atY, $"""<text class="callout" x="12" y="-12">{text}</text>""");

    /// <summary>Any SVG, in pixels, with its origin at a point.</summary>
    public Chart Mark(double atX, double atY, Markup svg) => Add("", "mark", [(atX, atY)], (left, top) =>
        Markup.If(double.IsFinite(atX + atY), $"""<svg x="{left(atX)}%" y="{top(atY)}%">{svg}</svg>"""));

    public Markup Render()
    {
        Scale across = x.Fit(_layers.SelectMany(layer => layer.Points).Select(point => point.X));
        Scale up = y.Fit(_layers.SelectMany(layer => layer.Points).Select(point => point.Y));
        double Top(double value) => 100 - up.Percent(value);

        Markup RowTick((double Value, string Label) tick) =>
            $"""<svg y="{Top(tick.Value)}%"><line x2="100%"/><text x="-8">{tick.Label}</text></svg>""";
        Markup ColumnTick((double Value, string Label) tick) =>
            $"""<svg x="{across.Percent(tick.Value)}%" y="100%"><line y2="5"/><text y="20">{tick.Label}</text></svg>""";

        List<string> series = [.. _layers.Where(layer => layer.Style != "guide").Select(layer => layer.Name).Distinct()];
        Markup Class(Layer layer) => $"{layer.Style} c{Math.Max(0, series.IndexOf(layer.Name)) % Palette.Size}";
        return $"""
            <figure class="chart" style="--tick-width:{up.Ticks.Max(tick => tick.Label.Length)}ch"><figcaption>{title}</figcaption>
            <p class="axis">{y.Label}</p>
            <svg class="plot" role="group" aria-label="{y.Label} against {x.Label}">
            <g class="ticks up">{Markup.Each(up.Ticks, RowTick)}</g>
            <g class="ticks across">{Markup.Each(across.Ticks, ColumnTick)}</g>
            {Markup.Each(_layers, layer => $"""<g class="{Class(layer)}">{layer.Draw(across.Percent, Top)}</g>""")}
            </svg>
            <p class="axis across">{x.Label}</p>
            {Legend(Class)}</figure>

            """;
    }

    /// <summary>One plain series explains itself.</summary>
    private Markup Legend(Func<Layer, Markup> classOf)
    {
        Markup Entry(IGrouping<string, Layer> layers)
        {
            Markup marks = Markup.Each(layers.DistinctBy(layer => layer.Style), layer => $"""<i class="{classOf(layer)}"></i>""");
            return $"""<li><span class="key">{marks}</span>{layers.Key}</li>""";
        }

        IGrouping<string, Layer>[] entries = [.. _layers.Where(layer => layer.Name != "").GroupBy(layer => layer.Name)];
        bool isNeeded = entries.Length > 1 || entries.Any(entry => entry.Any(layer => layer.Style is "band" or "bars"));
        return Markup.If(isNeeded, $"""<ul class="legend">{Markup.Each(entries, Entry)}</ul>""");
    }

    private static (double X, double Y)[] Finite(IEnumerable<(double X, double Y)> points) =>
        [.. points.Where(point => double.IsFinite(point.X + point.Y))];

    private static (double X, double Low, double High)[] Finite(IEnumerable<(double X, double Low, double High)> spans) =>
        [.. spans.Where(span => double.IsFinite(span.X + span.Low + span.High))];

    private Chart Path(string name, string style, IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] known = Finite(points);
        return Add(name, style, known, (left, top) => $"""
            <svg viewBox="0 0 100 100" preserveAspectRatio="none">
            <polyline points="{Markup.Each(known, point => $"{left(point.X)},{top(point.Y)} ")}"/></svg>
            """);
    }

    private Chart Dots(string name, string style, IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] known = Finite(points);
        double radius = style == "cloud" ? 2.5 : 4.5;
        return Add(name, style, known, (left, top) =>
            Markup.Each(known, point => $"""<circle cx="{left(point.X)}%" cy="{top(point.Y)}%" r="{radius}"/>"""));
    }

    private Chart Add(string name, string style, (double X, double Y)[] points, Draw draw)
    {
        _layers.Add(new Layer(name, style, points, draw));
        return this;
    }

    private sealed record Layer(string Name, string Style, (double X, double Y)[] Points, Draw Draw);
}
