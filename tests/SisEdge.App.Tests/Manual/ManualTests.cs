using System.Text.RegularExpressions;

namespace SisEdge.App.Tests.Manual;

/// <summary>
/// Runs the commands of each page in order. A line that starts with "> " after a command is output that it must give.
/// A command with a part in brackets, or with a file name in capitals, is a pattern for the reader to fill in.
/// </summary>
public sealed partial class ManualTests
{
    private const string Tutorial = "docs/tutorial.md";
    private const string StartALedger = "sisedge record gateway.yaml test_passed S3 --by reader --at 2026-03-01";

    private static readonly string[] PagesAboutALedger = ["docs/ledger.md", "docs/report.md"];

    public static TheoryData<string> OtherPagesWithCommands =>
        [.. Pages.Where(page => page != Tutorial && page != "docs/install.md" && Steps(page).Any(IsOurs))];

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Repository.File("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md");

    [Fact]
    public async Task The_tutorial_gives_what_it_says()
    {
        LongTrial.OnlyInCi();
        Assert.True(await Follow(Steps(Tutorial)) >= 15);
    }

    [Theory]
    [MemberData(nameof(OtherPagesWithCommands))]
    public async Task The_commands_of_a_page_work_in_order(string page)
    {
        LongTrial.OnlyInCi();
        var steps = Steps(page).Where(step => !step.StartsWith("mosquitto", StringComparison.Ordinal));
        Assert.True(await Follow(PagesAboutALedger.Contains(page) ? steps.Prepend(StartALedger) : steps) > 0);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() =>
        Assert.All(
            from page in Pages.Append("CONTRIBUTING.md")
            from link in Link().Matches(File.ReadAllText(Repository.File(page)))
            select (Page: page, File: link.Groups[1].Value, Anchor: link.Groups[2].Value),
            link =>
            {
                var page = Repository.File(link.Page);
                var target = link.File == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, link.File);
                Assert.True(Path.Exists(target));
                Assert.True(link.Anchor == "" || File.ReadLines(target).Select(AnchorOf).Contains(link.Anchor));
            }
        );

    private static string AnchorOf(string line) =>
        line.StartsWith('#')
            ? string.Concat(line.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_'))
                .Replace(' ', '-')
                .ToLowerInvariant()
            : "";

    private static bool IsOurs(string step) => step.StartsWith("sisedge ", StringComparison.Ordinal);

    private static IEnumerable<string> Steps(string page) =>
        Step()
            .Matches(File.ReadAllText(Repository.File(page)).Replace("\\\n", " "))
            .Select(step => step.Value.Trim())
            .Where(step => step[0] == '>' || !Pattern().IsMatch(step));

    private static async Task<int> Follow(IEnumerable<string> steps)
    {
        using var shell = new ReadersShell();
        var output = "";
        var commands = 0;
        foreach (var step in steps)
        {
            if (step[0] == '>')
            {
                Assert.True(
                    output.Contains(step[2..], StringComparison.Ordinal),
                    $"'{step[2..]}' is not in:\n{output}"
                );
            }
            else
            {
                output = await shell.Type(step);
                commands++;
            }
        }

        return commands;
    }

    /// <summary>A line of an indented block, or of a fenced one.</summary>
    [GeneratedRegex(
        @"(?<=^ {4}|^```sh\n([^`]*\n)?)((sisedge|cp|cd|mkdir|mosquitto_sub|mosquitto_pub|>) .*|mosquitto$)",
        RegexOptions.Multiline
    )]
    private static partial Regex Step();

    [GeneratedRegex(@" \[|\b[A-Z]+\.[a-z]+\b")]
    private static partial Regex Pattern();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();
}
