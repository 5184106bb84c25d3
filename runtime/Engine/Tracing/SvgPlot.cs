using System.Text;
using System.Xml.Linq;

namespace Takt.Engine.Tracing;

/// <summary>Draws rows of panels over a common time axis.</summary>
internal static class SvgPlot
{
    private const int Width = 920;
    private const int Margin = 12;
    private const int TitleHeight = 24;
    private const int TimeLabelHeight = 22;
    private const int LineHeight = 16;
    private const int LongestTickLabel = 22;
    private const int CurveStyles = 4;

    // The viewer picks the font, so widths are estimates, on the generous side.
    private const double CharacterWidth = 6.8;

    // The plot has a background of its own, because the page's theme need not be the system's.
    private const string Style = """

        text{font:11px system-ui,sans-serif;fill:#57606a}.title{font-weight:600;fill:#1f2328}.end{text-anchor:end}
        .middle{text-anchor:middle}.page{fill:#fff}path{fill:none;stroke-linejoin:round}.grid{stroke:#e4e8ec}
        .frame{stroke:#afb8c1}.c0{stroke:#0969da;stroke-width:1.8}
        .c1{stroke:#e8710a;stroke-width:1.3;stroke-dasharray:4 3}
        .c2{stroke:#1a9850;stroke-width:1.3;stroke-dasharray:1.5 2.5}.c3{stroke:#a458d8}
        @media(prefers-color-scheme:dark){text{fill:#9da7b3}.title{fill:#e6edf3}.page{fill:#0d1117}.grid{stroke:#21262d}
        .frame{stroke:#484f58}.c0{stroke:#58a6ff}.c1{stroke:#ffa657}.c2{stroke:#56d364}.c3{stroke:#d2a8ff}}

        """;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(List<Panel[]> rows, Scale time, List<string> notes)
    {
        var panels = rows.SelectMany(row => row).ToList();
        var columnWidth = (Width - Margin) / rows.Max(row => row.Length);
        var longestLabel = panels.SelectMany(panel => panel.Ticks).Select(tick => tick.Label.Length).Append(3).Max();
        var labelWidth = (int)(Math.Min(longestLabel, LongestTickLabel) * CharacterWidth) + 8;
        var width = columnWidth - labelWidth - (2 * Margin);

        var content = new List<XElement>();
        var top = Margin / 2;
        foreach (var row in rows)
        {
            top += TitleHeight + (row.Any(panel => !LegendFitsBesideTitle(panel, width)) ? LineHeight : 0);
            content.AddRange(row.Select((panel, column) => Element(
                "g",
                new XAttribute("transform", $"translate({Margin + (column * columnWidth) + labelWidth}.5 {top}.5)"),
                Heading(panel, width),
                Grid(panel, time, width),
                panel.Curves.Select((curve, index) => Line(curve, index, panel, time, width)))));
            top += row.Max(panel => panel.Height) + TimeLabelHeight;
        }

        foreach (var note in notes)
        {
            content.Add(Text(Margin, top += LineHeight, Shorten(note, Width - (2 * Margin)), "title"));
        }

        var height = top + Margin;
        return Element(
            "svg",
            new XAttribute("width", Width),
            new XAttribute("height", height),
            new XAttribute("viewBox", $"0 0 {Width} {height}"),
            new XAttribute("role", "img"),
            Element("title", Printable("Trace of " + string.Join(", ", panels.Select(panel => panel.Title)))),
            Element("style", Style),
            Element(
                "rect",
                new XAttribute("class", "page"),
                new XAttribute("width", "100%"),
                new XAttribute("height", "100%"),
                new XAttribute("rx", 6)),
            content) + "\n";
    }

    /// <summary>The title names the axis, so the legend has only the last part of each name.</summary>
    private static List<string> Legend(Panel panel) =>
        panel.Title.StartsWith(panel.Curves[0].Signal.Name, StringComparison.Ordinal)
            ? []
            : panel.Curves.ConvertAll(curve => curve.Signal.Name.Split('.')[^1].ToLowerInvariant() switch
            {
                ['s', 'e', 't', ..] => "set",
                ['a', 'c', 't', ..] => "actual",
                _ => "simulated",
            });

    private static double EntryWidth(string label) => 30 + (label.Length * CharacterWidth);

    private static bool LegendFitsBesideTitle(Panel panel, int width) =>
        Legend(panel) is var legend
        && (legend.Count == 0 || (panel.Title.Length * CharacterWidth) + legend.Sum(EntryWidth) <= width);

    private static IEnumerable<XElement> Heading(Panel panel, int width)
    {
        var titleY = LegendFitsBesideTitle(panel, width) ? -7 : -7 - LineHeight;
        yield return Text(0, titleY, Shorten(panel.Title, width), "title");

        var legend = Legend(panel);
        var x = Math.Round(width - legend.Sum(EntryWidth)) + 8;
        foreach (var (index, label) in legend.Index())
        {
            yield return Path($"c{index % CurveStyles}", $"M{x} -11h18");
            yield return Text(x + 22, -7, label);
            x += Math.Round(EntryWidth(label));
        }
    }

    private static IEnumerable<XElement> Grid(Panel panel, Scale time, int width)
    {
        var lines = new StringBuilder();
        foreach (var tick in panel.Ticks)
        {
            var y = Math.Round((1 - panel.Scale.Fraction(tick.Value)) * panel.Height);
            lines.Append($"M0 {y}h{width}");
            yield return Text(-6, y + 4, Shorten(tick.Label, LongestTickLabel * CharacterWidth), "end");
        }

        foreach (var tick in time.Ticks(most: Math.Max(3, width / 50)))
        {
            var x = Math.Round(time.Fraction(tick.Value) * width);
            lines.Append($"M{x} 0v{panel.Height}");
            yield return Text(x, panel.Height + 14, $"{tick.Label} s", "middle");
        }

        yield return Path("grid", lines.ToString());
        yield return Path("frame", $"M0 0h{width}v{panel.Height}H0z");
    }

    private static XElement Line(Curve curve, int index, Panel panel, Scale time, int width)
    {
        var pixels = curve.Points.ConvertAll(point =>
            new PlotPoint(time.Fraction(point.X) * width, (1 - panel.Scale.Fraction(point.Y)) * panel.Height));
        var path = Path($"c{index % CurveStyles}", SvgPath.Through(pixels, curve.IsStepped));
        path.Add(Element("title", Printable(curve.Signal.Name)));
        return path;
    }

    private static XElement Element(string name, params object?[] content) => new(Svg + name, content);

    private static XElement Path(string style, string data) =>
        Element("path", new XAttribute("class", style), new XAttribute("d", data));

    private static XElement Text(double x, double y, string text, string? style = null) => Element(
        "text",
        new XAttribute("x", x),
        new XAttribute("y", y),
        style is null ? null : new XAttribute("class", style),
        Printable(text));

    /// <summary>Keeps the end, which is what tells one path from the next.</summary>
    private static string Shorten(string text, double width) =>
        (int)Math.Round(width / CharacterWidth) is var room && text.Length > room ? "…" + text[^(room - 1)..] : text;

    /// <summary>XML cannot hold control characters or half a surrogate pair, even as escapes.</summary>
    private static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
