using SisEdge.Files.Input;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Hazards, causes or measures by what the sheets call them, each with an id of its own. A generic name such as
/// "Operator error" stands for as many things as it has figures, but for only one within a scope, such as a hazard.
/// </summary>
internal sealed class Catalogue(string noun, string figureNoun, int most)
{
    private readonly Dictionary<string, List<StudyItem>> byKey = [];
    private readonly Dictionary<(string Key, object Scope), StudyItem> byScope = [];
    private readonly Dictionary<(string Key, double Size), StudyItem> byFigure = [];
    private readonly Dictionary<string, CellLocation> namedWithoutFigure = [];
    private readonly Dictionary<string, int> idUses = new(StringComparer.OrdinalIgnoreCase);

    public string Noun => noun;

    public List<StudyItem> Items { get; } = [];

    public static string Key(string text) => Names.Key(Names.Unlisted(text));

    /// <summary>Everything that goes by this name.</summary>
    public List<StudyItem> All(string text) => byKey.GetValueOrDefault(Key(text)) ?? [];

    public StudyItem? Find(string text) => All(text).FirstOrDefault();

    public StudyItem Get(string text, CellLocation where) => Find(text) ?? Add(Key(text), Names.Unlisted(text), where);

    /// <summary>The thing of a generic name that has this figure.</summary>
    /// <param name="scope">Within it, the name is one thing.</param>
    /// <param name="scopeName">Tells a second thing of this name from the first.</param>
    public StudyItem Get(string text, CellLocation where, StatedFigure? figure, object scope, string scopeName)
    {
        var key = Key(text);
        if (byScope.TryGetValue((key, scope), out var known))
        {
            return known;
        }

        var isKnown = byKey.ContainsKey(key);
        var item = Get(text, where);
        if (figure is null && isKnown)
        {
            namedWithoutFigure.TryAdd(key, where);
        }
        else if (figure is not null && item.Figure is { } first && first.DiffersFrom(figure))
        {
            item = byFigure.GetValueOrDefault((key, figure.Size)) ?? AddNamesake(item, where, figure, scopeName);
        }

        if (byKey[key].Count > 1 && namedWithoutFigure.Remove(key, out var vague))
        {
            vague.Error($"{byKey[key][0].Quoted} has more than one {figureNoun} in the study; give it in this row");
        }

        return byScope[(key, scope)] = item;
    }

    public void Remove(HashSet<StudyItem> items)
    {
        Items.RemoveAll(items.Contains);
        foreach (var item in items)
        {
            byKey.Remove(Key(item.Text));
            idUses.Remove(item.Id);
        }
    }

    /// <summary>One hazard under two names has its sum split, and one layer under two names may count twice.</summary>
    public void WarnOfNearTwins()
    {
        foreach (var twins in Items.GroupBy(item => Likeness(item.Text)))
        {
            var first = twins.First();
            foreach (var twin in twins.Skip(1).Where(twin => twin.Text != first.Text))
            {
                twin.First.Warn(
                    $"{twin.Quoted} is taken as another {noun} than {first.Quoted} in "
                        + $"{first.First.NameFrom(twin.First)}; if they are one, spell them alike"
                );
            }
        }
    }

    /// <summary>Its letters and digits, without a code such as "H2:" before them.</summary>
    private static string Likeness(string text)
    {
        var name =
            text.Split([": ", ". ", ") "], 2, StringSplitOptions.None) is [{ Length: <= 6 } code, var rest]
            && Names.IsTag(code)
                ? rest
                : text;
        return string.Concat(Names.Key(name).Where(char.IsLetterOrDigit));
    }

    private StudyItem AddNamesake(StudyItem first, CellLocation where, StatedFigure figure, string scopeName)
    {
        var key = Key(first.Text);
        var namesake = Add(key, $"{first.Text} ({scopeName})", where);
        byKey.TryAdd(Key(namesake.Text), [namesake]);
        where.Warn(
            $"{first.Quoted} has the {figureNoun} {figure} here, but {first.Figure} in "
                + $"{first.Figure!.Where.NameFrom(where)}, so it is taken as another {noun}, '{namesake.Id}'"
        );
        return byFigure[(key, figure.Size)] = namesake;
    }

    private StudyItem Add(string key, string text, CellLocation where)
    {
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

        var item = new StudyItem(id, text, where);
        Items.Add(item);
        byKey.TryAdd(key, []);
        byKey[key].Add(item);
        return item;
    }
}
