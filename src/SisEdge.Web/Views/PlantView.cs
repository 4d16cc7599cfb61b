using System.Text.RegularExpressions;
using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>A plant's figures and advice as markup, the same on the dashboard and in the report.</summary>
/// <param name="addressOf">Where an entry's id links to; null if nowhere.</param>
internal sealed partial class PlantView(
    Plant plant,
    Assessment assessment,
    Advice advice,
    Func<Entry, string?> addressOf
) : PlantFigures(plant, assessment)
{
    private readonly Dictionary<string, double> planned = Planned(advice);
    private readonly Dictionary<string, MeasureReference> purchases = (advice.Plan?.Add ?? advice.Add)
        .Select(MeasureReference.Parse)
        .ToDictionary(choice => choice.Measure);

    public Advice Advice => advice;

    /// <summary>Some signals are missing, so the figures show the last known state.</summary>
    public bool LastKnown { get; init; }

    /// <summary>How far the reader's clock is ahead of UTC, for the time axis of a chart.</summary>
    public TimeSpan Offset { get; init; }

    /// <summary>With enough digits that a near miss does not read as the target itself.</summary>
    public static string Frequency(HazardAssessment hazard) => Figures.Beside(hazard.Current, hazard.Target);

    public static string Ratio(HazardAssessment hazard) => Figures.Beside(hazard.Current / hazard.Target, 1);

    /// <summary>The id as a link.</summary>
    public Html Id(Entry entry, string? text = null) =>
        addressOf(entry) is { } address
            ? Html.Of($"<a class='id' href='{address}'>{text ?? entry.Id}</a>")
            : Html.Of($"<span class='id'>{text ?? entry.Id}</span>");

    /// <summary>The id as a link, and the name.</summary>
    public Html Name(Entry entry, string? id = null) => $"<b>{Id(entry, id)}</b> {entry.Name}";

    public Html Name(string id) => Find(id) is { } entry ? Name(entry, id) : Html.Of($"<b>{id}</b>");

    /// <summary>
    /// Words with every id among them linked, every time marked as one, and no figure broken across lines.
    /// </summary>
    public Html Prose(string? text)
    {
        var html = Html.None;
        var end = 0;
        text ??= "";
        for (var word = Word().Match(text); word.Success; word = Word().Match(text, end))
        {
            html.AppendFormatted(text[end..word.Index]);
            html.AppendFormatted(Marked(word));
            end = word.Index + word.Length;

            // The name that follows an id is only a name, whatever ids it seems to hold.
            if (Find(word.Value)?.Name is { } name && text.AsSpan(end).StartsWith($" ({name})"))
            {
                html.AppendFormatted($" ({name})");
                end += name.Length + 3;
            }
        }

        html.AppendFormatted(text[end..]);
        return html;
    }

    public Html Bullets(IEnumerable<string> sentences) =>
        $"<ul>{Html.Each(sentences, sentence => $"<li>{Prose(sentence)}</li>")}</ul>";

    public Html Show(Cell cell)
    {
        var parts = cell.IsList
            ? Html.Each(cell.Parts, part => $"<div>{Show(part)}</div>")
            : Html.Each(cell.Parts.Index(), part => $"{(part.Index > 0 ? " " : "")}{Show(part.Item)}");
        if (cell is { Number: not null, Parts: [CellPart.Plain figure, CellPart.Mark mark] })
        {
            return $"<span class='whole'>{figure.Text}</span> {Badges.Of(mark)}";
        }

        return cell.IsStruckOut ? Html.Of($"<s>{parts}</s>") : parts;
    }

    public TableHtml Layout(Table table) => new(this, table);

    /// <summary>A hazard that the plan leaves alone keeps its live figure, which may have drifted since.</summary>
    public double AfterPlan(HazardAssessment hazard) => planned.GetValueOrDefault(hazard.Id, hazard.Current);

    /// <summary>The way of building this measure that the plan says to buy, if any.</summary>
    public MeasureReference? Purchase(string measure) => purchases.TryGetValue(measure, out var choice) ? choice : null;

    /// <summary>As it is credited; for a measure that is not, of the option advised.</summary>
    public double Pfd(MeasureAssessment measure)
    {
        var advised = measure.State == MeasureState.NotInstalled ? Purchase(measure.Id)?.Option : null;
        return measure.Options?.FirstOrDefault(option => option.Id == advised)?.CreditedPfd ?? measure.CreditedPfd;
    }

    private static Dictionary<string, double> Planned(Advice advice)
    {
        var current = advice.Hazards.ToDictionary(hazard => hazard.Id, hazard => hazard.Current);
        var after = advice.Plan is { Hazards.Count: > 0 } plan
            ? plan.Hazards.Select(hazard => (hazard.Id, Frequency: hazard.After))
            : advice.Hazards.Select(hazard => (hazard.Id, Frequency: hazard.Advised));
        return after.Where(hazard => hazard.Frequency != current.GetValueOrDefault(hazard.Id)).ToDictionary();
    }

    [GeneratedRegex(@"(?<time>\d{4}-\d\d-\d\d \d\d:\d\d:\d\dZ)|\w([\w.:/-]*\w)?")]
    private static partial Regex Word();

    private Html Marked(Match word) =>
        word.Groups["time"].Success ? Html.Time(word.Value)
        : !word.Value.All(char.IsAsciiDigit) && Find(word.Value) is { } entry ? Id(entry, word.Value)
        : char.IsAsciiDigit(word.Value[0]) && word.Value.AsSpan().ContainsAny('-', '/')
            ? Html.Of($"<span class='whole'>{word.Value}</span>")
        : Html.Of($"{word.Value}");

    private Html Show(CellPart part) =>
        part switch
        {
            CellPart.Link link => Name(link.Entry, link.Text),
            CellPart.Ids ids => Prose(Figures.List(ids.All)),
            CellPart.Prose => Prose(part.Text),
            CellPart.Quote => Html.Of($"<q>{part.Text}</q>"),
            CellPart.Mark mark => Badges.Of(mark),
            _ => Html.Of($"{part.Text}"),
        };
}
