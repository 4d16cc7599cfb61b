using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace SisEdge.Web.Markup;

/// <summary>
/// A piece of a page, written as an interpolated string. Only the literal parts are markup: every string in a hole is
/// escaped, and there is no way round that, so a user's text always stays text.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (formattedCount * 8));

    public static Html None => new(0, 0);

    /// <summary>Marks an interpolated string as markup where it would otherwise be taken for a plain string.</summary>
    public static Html Of(Html html) => html;

    public static Html If(bool shown, Html html) => shown ? html : None;

    /// <summary>A sentence that stands in for something that is not there.</summary>
    public static Html Quiet(string sentence) => $"<p class='quiet'>{sentence}</p>";

    /// <summary>Written in UTC. The dashboard's script turns it into the reader's own time.</summary>
    public static Html Time(DateTimeOffset time) => Time(Core.Units.Figures.Time(time));

    /// <param name="written">As <see cref="Core.Units.Figures.Time"/> writes it.</param>
    public static Html Time(string written) => $"<time datetime='{written.Replace(' ', 'T')}'>{written}</time>";

    public static Html Option(string value, string? label, bool selected) =>
        $"<option value='{value}'{If(selected, $" selected")}>{label}</option>";

    /// <summary>A few large figures, each under its label.</summary>
    public static Html KeyFigures(IEnumerable<(string Label, string Value)> figures)
    {
        var items = Each(figures, figure => $"<div><dt>{figure.Label}</dt><dd>{figure.Value}</dd></div>");
        return $"<dl class='key-figures'>{items}</dl>";
    }

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> write)
    {
        var all = None;
        foreach (var item in items)
        {
            all.AppendFormatted(write(item));
        }

        return all;
    }

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(Html? html) => text.Append(html?.text);

    /// <summary>As an ARIA attribute spells it.</summary>
    public void AppendFormatted(bool state) => text.Append(state ? "true" : "false");

    public void AppendFormatted(long whole) => text.Append(CultureInfo.InvariantCulture, $"{whole}");

    /// <summary>A coordinate. Figures for the reader go through <see cref="Core.Units.Figures"/>.</summary>
    public void AppendFormatted(double coordinate) => text.Append(CultureInfo.InvariantCulture, $"{coordinate:0.##}");

    public void AppendFormatted(string? plain)
    {
        foreach (var character in plain ?? "")
        {
            _ = character switch
            {
                '<' => text.Append("&lt;"),
                '>' => text.Append("&gt;"),
                '&' => text.Append("&amp;"),
                '"' => text.Append("&quot;"),
                '\'' => text.Append("&#39;"),

                // A direction override in a name would turn round the figures that follow it.
                (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => text.Append('\uFFFD'),
                _ => text.Append(char.IsControl(character) ? ' ' : character),
            };
        }
    }

    public Task WriteAsync(TextWriter writer, CancellationToken cancel) => writer.WriteAsync(text, cancel);

    public override string ToString() => text.ToString();
}
