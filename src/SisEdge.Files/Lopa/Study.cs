using SisEdge.Core.Plants;
using SisEdge.Files.Input;

namespace SisEdge.Files.Lopa;

/// <summary>A hazard, a cause or a measure, as far as the sheets have told of it.</summary>
/// <param name="text">What the sheet calls it.</param>
/// <param name="first">Where it is first named.</param>
internal sealed class Item(string id, string text, Spot first)
{
    public string Id => id;

    public string Text => text;

    public Spot First => first;

    public string? Description { get; set; }

    /// <summary>A hazard's target, a cause's frequency or a measure's PFD.</summary>
    public Figure? Figure { get; set; }

    public Figure? Cost { get; set; }

    public MeasureKind? Kind { get; set; }

    public bool IsInstalled { get; set; }

    /// <summary>The scenarios of a hazard or a cause.</summary>
    public List<StudyScenario> Scenarios { get; } = [];

    public string? Name =>
        Description is null ? (Text == Id ? null : Text)
        : Text == Id || Text == Description ? Description
        : $"{Text}: {Description}";

    public string Quoted => Problems.Quote(Text);
}

internal sealed class StudyScenario(Item hazard, Item cause, int row)
{
    public Item Hazard => hazard;

    public Item Cause => cause;

    public int Row => row;

    public List<Figure> Modifiers { get; } = [];

    /// <summary>Installed layers first, then candidates.</summary>
    public List<Item> Measures { get; } = [];

    /// <summary>The sheet's own result.</summary>
    public Figure? Mitigated { get; set; }
}

/// <summary>Items by what the sheets call them, each with an id of its own.</summary>
internal sealed class Catalogue(string noun, int most)
{
    private readonly Dictionary<string, Item> byKey = [];
    private readonly Dictionary<string, int> idUses = new(StringComparer.OrdinalIgnoreCase);

    public string Noun => noun;

    public List<Item> Items { get; } = [];

    public Item? Find(string text) => byKey.GetValueOrDefault(Names.Key(text));

    public Item Get(string text, Spot where)
    {
        if (Find(text) is { } known)
        {
            return known;
        }

        if (Items.Count == most)
        {
            throw where.Problems.Refusal(
                where.Row.Number,
                $"there are more than the limit of {most:N0} {noun}s; split the plant into units"
            );
        }

        var slug = Names.Slug(text, noun);
        var id = slug;
        while (!idUses.TryAdd(id, 1))
        {
            id = $"{slug[..Math.Min(slug.Length, Limits.IdLength - 8)]}-{++idUses[slug]}";
        }

        Items.Add(byKey[Names.Key(text)] = new Item(id, text, where));
        return Items[^1];
    }

    /// <summary>One hazard under two names has its sum split, and one layer under two names may count twice.</summary>
    public void WarnOfNearTwins()
    {
        foreach (
            var twins in Items
                .GroupBy(item => string.Concat(Names.Key(item.Text).Where(char.IsLetterOrDigit)))
                .Select(group => group.ToList())
        )
        {
            foreach (var twin in twins.Skip(1))
            {
                twin.First.Warn(
                    $"{twin.Quoted} is taken as another {noun} than {twins[0].Quoted} in {twins[0].First.NameFrom(twin.First)}; if they are one, spell them alike"
                );
            }
        }
    }
}

/// <summary>What the worksheet and the candidates say together.</summary>
internal sealed class Study
{
    private int links;

    public Catalogue Hazards { get; } = new("hazard", Limits.Scenarios);

    public Catalogue Causes { get; } = new("cause", Limits.Scenarios);

    public Catalogue Measures { get; } = new("measure", Limits.Measures);

    public string? Currency { get; set; }

    /// <summary>Counts a pairing of a measure with a scenario against the limit.</summary>
    public void CountLink(Spot where)
    {
        if (++links > Limits.ImportedLinks)
        {
            throw where.Problems.Refusal(
                where.Row.Number,
                $"measures apply to scenarios more than the limit of {Limits.ImportedLinks:N0} times; split the plant into units"
            );
        }
    }

    /// <summary>Reports each figure that no row has given, and names that may be slips.</summary>
    public void ReportGaps(bool costsGiven)
    {
        Hazards.WarnOfNearTwins();
        Measures.WarnOfNearTwins();
        foreach (var measure in Measures.Items)
        {
            if (measure.Figure is null)
            {
                measure.First.Error($"{measure.Quoted} has no PFD; give its PFD or RRF in this row");
            }

            if (measure is { Cost: null, IsInstalled: false })
            {
                measure.First.Error($"{measure.Quoted} has no cost; give it in this row");
            }
            else if (measure.Cost is null && costsGiven)
            {
                measure.First.Warn(
                    $"{measure.Quoted} has no cost among the candidates, so 'optimize --from-scratch' takes it as free; add a row for it there"
                );
            }
        }
    }
}
