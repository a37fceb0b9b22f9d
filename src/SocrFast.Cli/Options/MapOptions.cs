using CommandLine;
using SocrFast.Formats;
using SocrFast.Formats.Files;

namespace SocrFast.Cli.Options;

/// <summary>The options of every command that draws a map.</summary>
internal sealed class MapOptions : OptionGroup
{
    [Option("tiles", MetaValue = "URL",
        HelpText = "Put a street map beneath a page, from a URL with {z}, {x} and {y}. The page then fetches it.")]
    public string? Tiles { get; set; }

    [Option("map-credit", MetaValue = "TEXT", HelpText = "Whose map the streets and tiles are. Default: © OpenStreetMap contributors.")]
    public string? MapCredit { get; set; }

    /// <summary>The layers that the options ask for. Call before the search, which a bad option then never starts.</summary>
    public MapLayers LayersFor(Instance instance, IEnumerable<string> outputs, CommandContext context)
    {
        var map = new MapLayers { Tiles = Tiles, Credit = MapCredit };
        context.Warnings.OfTiles(map, instance);
        if (Tiles is not null && !outputs.Any(path => OutputFile.Format(path) == ".html"))
            context.Warn("--tiles changes nothing without a page. Add --out plan.html.");
        return map;
    }
}
