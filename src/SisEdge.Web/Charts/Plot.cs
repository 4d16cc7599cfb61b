using SisEdge.Web.Markup;

namespace SisEdge.Web.Charts;

/// <summary>
/// An SVG chart. Across is in per cent and down is in pixels, so it fits any width while its text keeps its size.
/// </summary>
internal sealed class Plot(Axis across, Axis up, int height = 170)
{
    private readonly List<Html> marks = [];
    private readonly List<(string Style, string Meaning)> legend = [];

    public void Line(string style, string? meaning, IEnumerable<(double X, double Y)> points) =>
        Shape("polyline", style, meaning, points);

    public void Area(string style, string meaning, IEnumerable<(double X, double Y)> outline) =>
        Shape("polygon", style, meaning, outline);

    public void Level(string style, string meaning, double y) =>
        Add(style, meaning, $"<line class='{style}' x1='0' x2='100%' y1='{Y(y)}' y2='{Y(y)}'/>");

    public void Upright(string style, string? meaning, double x, double from, double to) =>
        Add(style, meaning, $"<line class='{style}' x1='{X(x)}%' x2='{X(x)}%' y1='{Y(from)}' y2='{Y(to)}'/>");

    public void Stretch(string style, string meaning, double from, double to) =>
        Add(
            style,
            meaning,
            $"<rect class='{style}' x='{X(from)}%' width='{Math.Max(0.3, X(to) - X(from))}%' height='{height}'/>"
        );

    public void Dot(string style, string? meaning, double x, double y, string tip) =>
        Add(style, meaning, $"<circle class='{style}' cx='{X(x)}%' cy='{Y(y)}' r='4.5'><title>{tip}</title></circle>");

    /// <summary>A place on the axis across, named above the chart, where no line can run through the words.</summary>
    public void Moment(double x, string name)
    {
        var anchor = X(x) switch
        {
            < 20 => "start",
            > 80 => "end",
            _ => "middle",
        };
        marks.Add($"{Rule(x)}<text class='label' x='{X(x)}%' y='-6' text-anchor='{anchor}'>{name}</text>");
    }

    /// <summary>An event, marked over the whole height and named above it.</summary>
    public void Moment(string meaning, double x, string? name, string tip)
    {
        Html label = $"<text x='{X(x)}%' y='-6' text-anchor='middle'>{name}</text>";
        Add("moment", meaning, $"<g><title>{tip}</title>{Rule(x)}{label}</g>");
    }

    /// <summary>A band across the whole width, named in its lower right corner.</summary>
    public void Band(string style, string name, double low, double high) =>
        marks.Add(
            $"""
            <rect class='{style}' width='100%' y='{Y(high)}' height='{Y(low) - Y(high)}'/>
            <text x='100%' dx='-5' y='{Y(low) - 4}' text-anchor='end'>{name}</text>
            """
        );

    public Html Draw(string description)
    {
        Html grid = $"{Html.Each(up.Ticks, RowTick)}{Html.Each(across.Ticks, ColumnTick)}";
        return $"""
            <figure class='plot'><div class='axis-title'>{up.Title}</div>
            <svg width='100%' height='{height}' role='img' aria-label='{description}'>
            <rect class='ground' width='100%' height='{height}'/>{grid}{Html.Each(marks, mark => mark)}</svg>
            <div class='axis-title across'>{across.Title}</div><figcaption>{Html.Each(
                legend,
                Key
            )}</figcaption></figure>
            """;
    }

    private static Html Key((string Style, string Meaning) key)
    {
        var sample = key.Style.Split(' ')[0] switch
        {
            "dot" => Html.Of($"<circle class='{key.Style}' cx='11' cy='6' r='4.5'/>"),
            "band" => Html.Of($"<rect class='{key.Style}' width='22' height='12'/>"),
            "moment" => Html.Of($"<line class='{key.Style}' x1='11' x2='11' y2='12'/>"),
            _ => Html.Of($"<line class='{key.Style}' x2='22' y1='6' y2='6'/>"),
        };
        return $"<span><svg width='22' height='12' aria-hidden='true'>{sample}</svg> {key.Meaning}</span>";
    }

    private Html Rule(double x) => $"<line class='moment' x1='{X(x)}%' x2='{X(x)}%' y1='-3' y2='{height}'/>";

    private double X(double value) => across.Place(value) * 100;

    private double Y(double value) => (1 - up.Place(value)) * height;

    private Html RowTick((double Value, string Label) tick) =>
        $"""
            <line class='grid' x2='100%' y1='{Y(tick.Value)}' y2='{Y(tick.Value)}'/>
            <text x='-6' y='{Y(tick.Value) + 4}' text-anchor='end'>{tick.Label}</text>
            """;

    private Html ColumnTick((double Value, string Label) tick) =>
        $"""
            <line class='grid' x1='{X(tick.Value)}%' x2='{X(tick.Value)}%' y2='{height}'/>
            <text x='{X(tick.Value)}%' y='{height + 15}' text-anchor='middle'>{tick.Label}</text>
            """;

    // A list of points cannot hold per cents, so it gets a frame of its own that is stretched to fit.
    private void Shape(string element, string style, string? meaning, IEnumerable<(double X, double Y)> points)
    {
        Html shape = $"<{element} class='{style}' points='{Html.Each(points, at => $"{X(at.X)},{Y(at.Y)} ")}'/>";
        Add(style, meaning, $"<svg viewBox='0 0 100 {height}' preserveAspectRatio='none'>{shape}</svg>");
    }

    private void Add(string style, string? meaning, Html mark)
    {
        marks.Add(mark);
        if (meaning is not null && !legend.Contains((style, meaning)))
        {
            legend.Add((style, meaning));
        }
    }
}
