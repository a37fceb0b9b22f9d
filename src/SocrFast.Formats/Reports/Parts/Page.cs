using System.Security.Cryptography;
using System.Text;

namespace SocrFast.Formats.Reports;

/// <summary>The shell that every report shares: one file, which asks nothing of the network.</summary>
/// <param name="Kind">What sort of report it is, shown above the title.</param>
/// <param name="Title">Its subject.</param>
/// <param name="Summary">What a reader in a hurry should know, in a sentence or two.</param>
internal sealed record Page(string Kind, string Title, string Summary)
{
    /// <summary>The names of the embedded .css and .js files that it needs, besides those of pages and charts.</summary>
    public IReadOnlyList<string> Assets { get; init; } = [];

    public static Markup Section(string heading, string lead, params IEnumerable<Markup> content) => $"""
        <section><h2>{heading}</h2>{Markup.If(lead != "", $"""<p class="lead">{lead}</p>""")}
        {Markup.Join(content)}</section>

        """;

    /// <summary>Parts side by side, where the screen is wide enough.</summary>
    public static Markup Columns(params IEnumerable<Markup> parts) => $"""<div class="columns">{Markup.Join(parts)}</div>""";

    /// <summary>The headline figures.</summary>
    public static Markup Tiles(params IEnumerable<(string Label, string Value, string Note)> tiles) =>
        $"""<dl class="tiles">{Markup.Each(tiles, tile => $"<div><dt>{tile.Label}</dt><dd><b>{tile.Value}</b> <span>{tile.Note}</span></dd></div>")}</dl>""";

    public static Markup Warnings(IEnumerable<string> warnings) => Markup.Each(warnings, warning => $"""<p class="warning">{warning}</p>""");

    /// <summary>Small print under a table or a chart.</summary>
    public static Markup Note(string text) => $"""<p class="note">{text}</p>""";

    public void Write(Stream stream, params IEnumerable<Markup> body)
    {
        string styles = Embedded(["page.css", "chart.css", .. Assets], ".css"), script = Embedded(Assets, ".js");
        string scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));

        using var writer = new StreamWriter(stream, leaveOpen: true);
        void Put(Markup markup) => markup.WriteTo(writer);

        // The policy makes the browser itself refuse any request, and any script but ours.
        Put($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'">
            <link rel="icon" href="data:,">
            <title>{Title} · {Kind}</title>

            """);
        writer.Write($"<style>\n{styles}</style>\n</head>\n<body>\n");
        Put($"""<header><p class="kind">SocrFast · {Kind}</p><h1>{Title}</h1><p class="summary">{Summary}</p></header><main>""");
        foreach (Markup part in body)
            Put(part);
        writer.Write($"</main>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n");
    }

    private static string Embedded(IEnumerable<string> names, string extension) =>
        string.Concat(names.Where(name => name.EndsWith(extension, StringComparison.Ordinal)).Select(name =>
        {
            using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);

            // A browser hashes the script after it has made the line ends uniform.
            return reader.ReadToEnd().ReplaceLineEndings("\n");
        }));
}
