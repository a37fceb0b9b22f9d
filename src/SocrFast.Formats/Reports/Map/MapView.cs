using SocrFast.Calm;

namespace SocrFast.Formats.Reports;

/// <summary>A stop on the map.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Number">Its position on its route, from 1.</param>
/// <param name="Id">Its name.</param>
/// <param name="Note">What pointing at it tells.</param>
internal readonly record struct Pin(Place Place, int Number, string Id, string Note);

/// <summary>A courier as the map and its list show them.</summary>
/// <param name="Index">What ties their routes to their entries in lists.</param>
/// <param name="Id">Their name.</param>
/// <param name="Colour">One of the <see cref="Palette"/>.</param>
/// <param name="Familiarity">What shades the districts when they are chosen.</param>
internal sealed record MapCourier(int Index, string Id, int Colour, Familiarity Familiarity)
{
    public Markup Swatch => $"""<i class="swatch c{Colour}"></i>""";

    /// <summary>The button that chooses them.</summary>
    public Markup Choice(string figures, Markup details) => $"""
        <button type="button" class="courier c{Colour}" aria-pressed="false" data-choose="{Index}" data-shares="{Markup.Each(Familiarity.Districts.Zip(Familiarity.Shares), known => $"{known.First}:{known.Second:0.####} ")}"><span class="line">{Swatch}<b>{Id}</b> <span class="facts">{figures}</span></span> {details}</button>

        """;
}

/// <summary>A map in inline SVG. The ground and the routes are drawn here; map.js pans, zooms and adds the labels that fit.</summary>
/// <param name="focus">The places that it shows at first.</param>
/// <param name="districts">Those with a place are drawn.</param>
internal sealed class MapView(IReadOnlyList<Place> focus, IReadOnlyList<District> districts)
{
    private readonly Projection _projection = new(focus);

    /// <summary>What a page with a map needs.</summary>
    public static IReadOnlyList<string> Assets { get; } = ["map.css", "labels.js", "map.js", "choices.js"];

    /// <summary>The map, if there is one, beside the lists that steer it. A list may scroll, so its heading says how long it is.</summary>
    public static Markup Explorer(Markup? map, int couriers, Markup lists, Markup? legend = null) => $"""
        <div class="explorer">{map}<div class="panel">
        <div class="panel-head"><h2>{Wording.Count(couriers, "courier")}</h2><button type="button" class="plain" data-choose="" hidden>Show all</button></div>
        <div class="couriers">{lists}</div>{legend}</div></div>

        """;

    /// <param name="courier">Who drives it.</param>
    /// <param name="stops">At least one.</param>
    /// <param name="start">The depot, if it starts from one.</param>
    /// <param name="end">The depot, if it ends at one.</param>
    public Markup Route(MapCourier courier, IReadOnlyList<Pin> stops, Place? start, Place? end)
    {
        Markup Leg(Place? depot, Pin stop) => depot is { } place ? $"M{At(place)}L{At(stop.Place)}" : Markup.Empty;
        Markup line = Markup.Each(stops, stop => $"{At(stop.Place)} ");
        return $"""
            <g class="route c{courier.Colour}" data-courier="{courier.Index}" data-name="{courier.Id}"><path class="stem" d="{Leg(start, stops[0])}{Leg(end, stops[^1])}"/><polyline class="casing" points="{line}"/><polyline points="{line}"/>{Pins(stops)}</g>

            """;
    }

    public Markup LeftOut(IReadOnlyList<Pin> stops) => Markup.If(stops.Count > 0, $"""<g class="left-out">{Pins(stops)}</g>""");

    public Markup Depot(Place place) => $"""<path class="depot" d="M{At(place)}h0"/>""";

    /// <param name="layers">What lies on the ground.</param>
    /// <param name="tint">The colour of a district, by its position, while no courier is chosen.</param>
    public Markup Render(Markup layers, Func<int, int?>? tint = null)
    {
        Point size = _projection.Size, frame = size + new Point(0.1 * Projection.Side, 0.1 * Projection.Side);
        return $"""
            <figure class="map" data-km="{_projection.KmPerUnit:R}" data-size="{size.Svg()}">
            <svg viewBox="{(-0.5 * frame).Svg()} {frame.Svg()}" tabindex="0" role="application" aria-label="Map. Arrow keys pan, plus and minus zoom, and 0 shows it all."><g class="world">
            <g class="districts">{Districts(tint)}</g>
            {layers}</g><g class="labels" aria-hidden="true"></g></svg>
            <div class="zoom"><button type="button" data-zoom="2" aria-label="Zoom in">+</button><button type="button" data-zoom="0.5" aria-label="Zoom out">−</button><button type="button" data-zoom="fit" aria-label="Fit the map"><svg viewBox="0 0 14 14"><path d="M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9"/></svg></button></div>
            <p class="shading" hidden>Share of past stops <span>0%<i></i><output></output></span></p>
            <div class="tip" hidden></div></figure>

            """;
    }

    private Markup At(Place place) => _projection[place].Svg();

    /// <summary>Round line ends make a dot of each empty stroke, at one size whatever the zoom. The script reads a line of text for each.</summary>
    private Markup Pins(IReadOnlyList<Pin> stops) =>
        $"""<path class="pins" d="{Markup.Each(stops, stop => $"M{At(stop.Place)}h0")}" data-stops="{Markup.Each(stops, stop => $"{stop.Number}\t{stop.Id}\t{stop.Note}\n")}"/>""";

    private Markup Districts(Func<int, int?>? tint)
    {
        int[] drawn = [.. Enumerable.Range(0, districts.Count).Where(index => districts[index].Place is not null)];
        if (drawn.Length == 0)
            return Markup.Empty;

        Point[] centres = [.. drawn.Select(index => _projection[districts[index].Place!.Value])];
        Markup Tint(int index) => tint?.Invoke(index) is { } colour ? $" class=\"tinted c{colour}\"" : Markup.Empty;
        return Markup.Each(drawn.Zip(centres, DistrictShapes.Of(centres, [.. focus.Select(place => _projection[place])])), district => $"""
            <polygon{Tint(district.First)} data-district="{district.First}" data-name="{districts[district.First].Id}" data-centre="{district.Second.Svg()}" points="{Markup.Each(district.Third, corner => $"{corner.Svg()} ")}"/>

            """);
    }
}
