using System.Globalization;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;

namespace SisEdge.Files.Tests.Importing;

/// <summary>
/// Made-up sheets in the layouts that companies use. expected.csv has each hazard's frequency per year.
/// </summary>
public class LayoutTests : ImportTest
{
    private static readonly string Sheets = Repository.File("tests/SisEdge.Files.Tests/Importing/Sheets");

    public static TheoryData<string, string, string> Cases =>
        [
            .. File.ReadLines(Path.Combine(Sheets, "expected.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => (cells[0], cells[1], cells[2])),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_layout_gives_its_frequencies(string file, string options, string frequencies)
    {
        var words = options.Split(' ');
        string? Option(string name) => words.SkipWhile(word => word != name).ElementAtOrDefault(1);
        var request = new ImportRequest(
            new(Path.Combine(Sheets, file)) { Map = Option("--map") is { } map ? [map] : [] }
        )
        {
            Target = Option("--target"),
            Hazard = Option("--hazard"),
            Encoding = Option("--encoding"),
        };

        var hazards = Assessor.Assess(Run(request).Document.Plant, Evidence.None(DateTimeOffset.UnixEpoch)).Hazards;

        Assert.Equal(
            frequencies.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            hazards.Select(hazard => hazard.Current),
            (expected, actual) => Math.Abs(expected - actual) <= 1e-6 * expected
        );
    }

    [Fact]
    public void Chinese_without_its_code_page_is_refused_with_the_option() =>
        Assert.EndsWith(
            "chinese-gbk.csv --encoding gbk",
            Refusal.Of(() => Run(new(new(Path.Combine(Sheets, "chinese-gbk.csv")))))
        );
}
