using System.Net;
using System.Text.RegularExpressions;

namespace SisEdge.Web.Tests;

/// <summary>A page or a report, as markup and as the words that its reader sees.</summary>
internal sealed partial record Page(string Html)
{
    public string Text => Words(Html);

    /// <summary>The words of each table row, with " | " between the cells.</summary>
    public IEnumerable<string> Rows =>
        Row().Matches(Html).Select(row => Words(row.Groups[1].Value.Replace("</td><td", "</td> | <td")));

    /// <summary>The words of the section with this id; empty if there is none.</summary>
    public string Section(string id) => Part(id).Text;

    public Page Part(string id) =>
        new(Regex.Match(Html, $"<section id='{Regex.Escape(id)}'.*?</section>", RegexOptions.Singleline).Value);

    /// <summary>The words of each box that this measure has in the diagrams.</summary>
    public IEnumerable<string> Layers(string measure) =>
        Layer().Matches(Html).Where(box => box.Groups[1].Value == measure).Select(box => Words(box.Groups[2].Value));

    private static string Words(string html) =>
        WebUtility.HtmlDecode(Space().Replace(Tag().Replace(Inline().Replace(html, ""), " "), " ")).Trim();

    [GeneratedRegex(
        @"</?(a|b|time)\b[^>]*>|<span class='(id|whole)'>(?=[^<]*</span>)|(?<=<span class='(id|whole)'>[^<]*)</span>"
    )]
    private static partial Regex Inline();

    [GeneratedRegex("<style>.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();

    [GeneratedRegex("<tr>(.*?)</tr>", RegexOptions.Singleline)]
    private static partial Regex Row();

    [GeneratedRegex("data-measure='([^']*)'>(.*?)</div>", RegexOptions.Singleline)]
    private static partial Regex Layer();
}
