using System.Text;
using System.Text.RegularExpressions;

namespace SisEdge.Files.Sheets;

/// <summary>Puts the words of headings, units and remarks into English, so that each rule is written once.</summary>
internal static partial class Glossary
{
    private const int LongestPhrase = 4;
    private const int LongestChineseWord = 8;
    private const int ShortestStem = 3;
    private const int LongestCompound = 48;
    private const int GermanColumn = 1;
    private const string Accented = "àáâãäçèéêëìíîïñòóôõöùúûü";
    private const string Unaccented = "aaaaaceeeeiiiinooooouuuu";

    private static readonly Dictionary<string, string> English = Read(column => column > 0);
    private static readonly Dictionary<string, string> GermanStems = Read(column => column == GermanColumn);

    /// <summary>In lower case, with each known word in English. Figures and punctuation stay in their places.</summary>
    public static string InEnglish(string text)
    {
        var plain = Folded(TypedNumber.Plain(text));
        var words = Word().Matches(plain);
        var english = new StringBuilder();
        var done = 0;
        for (var index = 0; index < words.Count; index++)
        {
            english.Append(plain, done, words[index].Index - done);
            var (translation, length) = Translate(plain, words, index);
            index += length - 1;
            english.Append(translation);
            done = words[index].Index + words[index].Length;
        }

        return english.Append(plain, done, plain.Length - done).ToString().Trim();
    }

    /// <summary>The words of a text in English, with single spaces and nothing else between them.</summary>
    public static string Phrase(string text) =>
        string.Join(' ', WordOrNumber().Matches(InEnglish(text)).Select(match => match.Value));

    private static (string English, int Length) Translate(string text, MatchCollection words, int first)
    {
        var word = words[first].Value;
        if (IsChinese(word[0]))
        {
            return (FromChinese(word), 1);
        }

        for (var length = Math.Min(LongestPhrase, words.Count - first); length > 0; length--)
        {
            var last = words[first + length - 1];
            var phrase = text[words[first].Index..(last.Index + last.Length)].Replace('-', ' ');
            if (English.TryGetValue(phrase, out var known))
            {
                return (known, length);
            }
        }

        return (word.Length <= LongestCompound ? FromCompound(word) ?? word : word, 1);
    }

    /// <summary>Chinese has no spaces, so the longest known word is taken at each place.</summary>
    private static string FromChinese(string run)
    {
        var english = new StringBuilder(" ");
        var start = 0;
        while (start < run.Length)
        {
            var length = Math.Min(LongestChineseWord, run.Length - start);
            while (length > 1 && !English.ContainsKey(run.Substring(start, length)))
            {
                length--;
            }

            var word = run.Substring(start, length);
            english.Append(English.GetValueOrDefault(word, word)).Append(' ');
            start += length;
        }

        return english.ToString();
    }

    /// <summary>A German compound such as "Eintrittshäufigkeit", if all its parts are known.</summary>
    private static string? FromCompound(string word)
    {
        for (var length = word.Length; length >= ShortestStem; length--)
        {
            if (!GermanStems.TryGetValue(word[..length], out var stem) || stem == "of")
            {
                continue;
            }

            if (length == word.Length)
            {
                return stem;
            }

            var rest = word[length..];
            var others = FromCompound(rest) ?? (rest[0] is 's' or 'n' ? FromCompound(rest[1..]) : null);
            return others is null ? null : $"{stem} {others}";
        }

        return null;
    }

    private static bool IsChinese(char c) => c is >= '\u4E00' and <= '\u9FFF';

    private static string Folded(string text) =>
        Ascii.IsValid(text)
            ? text
            : string.Concat(text.Select(c => Accented.IndexOf(c) is >= 0 and var at ? Unaccented[at] : c))
                .Replace("ß", "ss", StringComparison.Ordinal);

    private static Dictionary<string, string> Read(Func<int, bool> takesColumn)
    {
        Dictionary<string, string> english = [];
        foreach (var line in Words.ReplaceLineEndings("\n").Replace("\n  ", " ", StringComparison.Ordinal).Split('\n'))
        {
            var columns = line.Split('|', StringSplitOptions.TrimEntries);
            var words = columns
                .Where((_, column) => takesColumn(column))
                .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
                .Where(word => word.Length > 0);
            foreach (var word in words)
            {
                english.TryAdd(Folded(word), columns[0]);
                english.TryAdd(Folded(Umlaut().Replace(word, "$0e")), columns[0]);
            }
        }

        return english;
    }

    [GeneratedRegex(@"[\u4E00-\u9FFF]+|[\p{L}-[\u4E00-\u9FFF]]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex WordOrNumber();

    [GeneratedRegex("[äöü]")]
    private static partial Regex Umlaut();
}
