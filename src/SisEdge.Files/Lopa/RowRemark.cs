using System.Text.RegularExpressions;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>Finds out which of a row's layers a remark in another cell is about.</summary>
internal static partial class RowRemark
{
    private static readonly string[] Anonymous =
    [
        .. Vocabulary.Layer,
        .. Vocabulary.Words("this it is are was has been currently still taken yet by until during next at"),
    ];

    /// <summary>Null if it takes no credit from this layer. If it names the layer, it holds for the device.</summary>
    public static (Standing Standing, bool IsNamed)? About(CellLocation remark, Column column, LayerText layer)
    {
        var isOwned = remark.Column!.Owner is not null;
        foreach (var clause in Clauses().Split(remark.Cell.Text).Where(clause => clause is not ""))
        {
            var phrase = Glossary.Phrase(clause);
            var standing =
                HeadingRoles.ListsActions(remark.Column.Heading) ? OfAction(phrase, layer)
                : isOwned ? Remarks.OfAside(clause)
                : Remarks.Of(clause);
            if (standing == Standing.Unstated)
            {
                continue;
            }

            var isNamed = NamesOf(layer).Any(name => Mentions(phrase, name));
            var isMeant =
                (column.Heading.Number is not "" && Mentions(phrase, column.Heading.Text))
                || (standing != Standing.Proposed && KindsOf(layer).Any(kind => Mentions(phrase, kind)));
            if (isNamed || isOwned || isMeant || NamesNothing(clause, phrase))
            {
                return (standing, isNamed);
            }
        }

        return null;
    }

    private static Standing OfAction(string phrase, LayerText layer) =>
        Installing().Match(phrase) is { Success: true } match
        && NamesOf(layer)
            .Any(name =>
                $"{match.Groups["what"].Value} ".StartsWith($"{Glossary.Phrase(name)} ", StringComparison.Ordinal)
            )
            ? Standing.Proposed
            : Standing.Unstated;

    private static IEnumerable<string> NamesOf(LayerText layer) =>
        layer
            .Name.Split(' ', '(', ')', ',')
            .Where(word => word.Any(char.IsLetter) && Names.IsTag(word))
            .Append(layer.BareName);

    /// <summary>What a remark may call it, going by its words and by the letters of ISA-5.1 in its tag.</summary>
    private static IEnumerable<string> KindsOf(LayerText layer)
    {
        var words = new Heading(layer.Name).Words;
        var letters = TagLetters().Match(layer.Name).Value;
        string[] byTag = letters switch
        {
            "PSV" or "PRV" or "PSE" or "RV" or "RD" => ["relief", "psv"],
            [_, 'A', ..] => ["alarm"],
            [_, 'S' or 'Z', ..] or "SIF" or "ESD" => ["trip", "interlock", "sif"],
            [.., 'C'] => ["bpcs", "controller"],
            _ => [],
        };
        return words.Intersect(Vocabulary.Device).Concat(byTag);
    }

    private static bool Mentions(string phrase, string name) =>
        name.Length > 1 && $" {phrase} ".Contains($" {Glossary.Phrase(name)} ", StringComparison.Ordinal);

    /// <summary>
    /// "Not installed yet" may be about any layer of its row, but "A new trip is proposed" is about another.
    /// </summary>
    private static bool NamesNothing(string clause, string phrase)
    {
        var rest = new Heading(Remarks.WithoutStanding(clause));
        var hasTag = clause.Split(' ').Any(word => word.Contains('-') && Names.IsTag(word));
        var onlyGoesOn =
            Remarks.BeginsWithStanding(clause) && !rest.Has(Vocabulary.Device) && !AboutAnother().IsMatch(phrase);
        return !hasTag && (rest.Words.All(Anonymous.Contains) || onlyGoesOn) && !IsReference().IsMatch(phrase);
    }

    [GeneratedRegex(@"\. |[;\n。；]")]
    private static partial Regex Clauses();

    [GeneratedRegex(@"\b(?:install|implement|new) (?:an? |the )?(?<what>.*)")]
    private static partial Regex Installing();

    [GeneratedRegex(@"\b[A-Z]{2,5}(?=-?[0-9])")]
    private static partial Regex TagLetters();

    [GeneratedRegex(@"^(?:new|required|add|install|provide|consider|recommend\w*)\b|(?:credit|taken|claimed) for\b")]
    private static partial Regex AboutAnother();

    [GeneratedRegex(@"^(?:rec|reco|recommendation|action|action item) (?:no )?[0-9]")]
    private static partial Regex IsReference();
}
