using System.Text;
using CsCheck;

namespace SisEdge.Files.Tests.Importing;

public class ExampleImportTests : ImportTest
{
    [Fact]
    public void The_sample_sheets_give_the_figures_of_the_fuel_supply_plant()
    {
        var result = Import(Worksheet, Candidates);
        var (imported, written) = (
            result.Document.Plant,
            PlantFile.Load(Repository.File("examples/fuel-supply/plant.yaml"))
        );

        Assert.Empty(result.Warnings);
        Assert.Equal(
            written.Causes.Select(c => (c.Id, c.Name, c.Rate)),
            imported.Causes.Select(c => (c.Id, c.Name, c.Rate))
        );
        Assert.Equal(
            written.Measures.Select(m => (m.Id, m.Name, m.Installed, m.Options[0].Cost, m.Options[0].Pfd)).Order(),
            imported.Measures.Select(m => (m.Id, m.Name, m.Installed, m.Options[0].Cost, m.Options[0].Pfd)).Order()
        );
        Assert.Equal(
            written.Hazards.SelectMany(h =>
                h.Scenarios.Select(s =>
                    (h.Id, h.Target, s.Cause, string.Join(' ', s.Modifiers), string.Join(' ', s.Measures.Order()))
                )
            ),
            imported.Hazards.SelectMany(h =>
                h.Scenarios.Select(s =>
                    (h.Id, h.Target, s.Cause, string.Join(' ', s.Modifiers), string.Join(' ', s.Measures.Order()))
                )
            )
        );
        Near(6.5e-6, Current(result));
        Near(7e-5, Current(result, "overflow"));
    }

    [Fact]
    public void The_plant_file_has_one_line_for_each_thing()
    {
        var text = Import(Worksheet, Candidates).Document.Text;

        Assert.Contains("\n  TK.L: {name: Tank leaks, rate: 0.01/y}\n", text);
        Assert.Contains("\n  S3: {name: Emergency drain valve, cost: 200, pfd: 5e-4, installed: true}\n", text);
        Assert.Contains(
            "\n      - {cause: PD.H, modifiers: {ignition: 0.01}, measures: [D3, D4, S1]}  # row 3\n",
            text
        );
    }

    [Theory]
    [InlineData("LOPA of unit 4\n\n", ",", "\n", "")]
    [InlineData("\n\n\"Study; rev, 2\",,,\n,,,\n", ",", "\r\n", "\r\n\r\nChecked 2026\r\n")]
    [InlineData("sep=;\n", ";", "\r\n", "")]
    [InlineData("", "\t", "\r", "\u001A")]
    [InlineData("", "|", "\n\n", "")]
    [InlineData("", " , ", ",,\n,,,\n", "")]
    public void Titles_delimiters_and_empty_rows_change_nothing(
        string before,
        string delimiter,
        string lineEnd,
        string after
    )
    {
        string Saved(string sheet) => before + sheet.Replace(",", delimiter).Replace("\n", lineEnd) + after;

        AssertIsExample(Import(Saved(Worksheet), Saved(Candidates)));
    }

    [Fact]
    public void Semicolons_come_with_decimal_commas()
    {
        static string German(string sheet) => sheet.Replace(',', ';').Replace("0.", "0,");

        AssertIsExample(Import(German(Worksheet), German(Candidates)));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_told_from_the_bytes(string name, bool mark)
    {
        var (request, encoding) = (Request(""), Encoding.GetEncoding(name));
        File.WriteAllBytes(
            request.Worksheet.Path,
            [
                .. mark ? encoding.GetPreamble() : [],
                .. encoding.GetBytes(Worksheet.With("Tank leaks", "Behälter über 80 °C")),
            ]
        );

        var result = Run(request);

        Assert.Equal("Behälter über 80 °C", result.Document.Plant.Causes["TK.L"].Name);
        Assert.Equal(name == "latin1", Warnings(result).Contains("--encoding"));
    }

    [Theory]
    [InlineData("windows-1251")]
    [InlineData("cp1251")]
    public void Another_code_page_can_be_named(string name)
    {
        var request = Request("") with { Encoding = name };
        File.WriteAllBytes(
            request.Worksheet.Path,
            CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(Worksheet.With("Tank leaks", "Утечка"))
        );

        Assert.Equal("Утечка", Run(request).Document.Plant.Causes["TK.L"].Name);
        Assert.Contains("not a known code page", Refusal.Of(() => Run(request with { Encoding = "klingon" })));
    }

    [Fact]
    public void Any_name_stays_the_same_text()
    {
        var pieces = Gen.OneOfConst(
            "<script>",
            "=1+1",
            "\"",
            "'",
            ": ",
            " #",
            ",",
            "{",
            "]",
            "&a",
            "*a",
            "!",
            "\\",
            "null",
            "- ",
            "é",
            "😀",
            "%",
            "1,5",
            "@",
            "\uFFFE",
            "yes"
        );
        pieces
            .Array[1, 5]
            .Select(string.Concat)
            // A leading dash is the mark of a list.
            .Where(text => !text.TrimStart().StartsWith('-'))
            .Sample(
                text =>
                {
                    var name = $"{text}x".Replace("  ", " ").Trim();
                    var cell = $"\"{name.Replace("\"", "\"\"")}\"";
                    var plant = PlantOf($"{Head}{cell},1e-5,{cell},0.1,,{cell},0.01\n");
                    Assert.All(
                        [
                            plant.Hazards[0].Name ?? plant.Hazards[0].Id,
                            plant.Causes[0].Name ?? plant.Causes[0].Id,
                            plant.Measures[0].Name ?? plant.Measures[0].Id,
                        ],
                        read => Assert.Equal(name, read)
                    );
                },
                seed: "0000000000aa",
                iter: 150,
                threads: 1
            );
    }

    [Fact]
    public void A_damaged_sheet_is_read_or_refused_but_never_crashes()
    {
        var random = new Random(6);
        string[] noise =
        [
            ",",
            "\"",
            "\n",
            ";",
            " ",
            "N/A",
            "0",
            ".",
            "-",
            "e",
            "%",
            "/",
            "ditto",
            "PFD",
            "IPL",
            "Total",
            "\u001B",
            "1e308",
            "",
        ];
        var read = 0;
        for (var round = 0; round < 400; round++)
        {
            string Damaged(string text) =>
                random.Next(text.Length - 8) is var at && random.Next(3) > 0
                    ? text.Remove(at, random.Next(8)).Insert(at, noise[random.Next(noise.Length)])
                    : text;
            if (Record.Exception(() => Import(Damaged(Damaged(Worksheet)), Damaged(Candidates))) is { } error)
            {
                Assert.True(
                    error is Core.BadInputException && !error.Message.Contains("the imported plant"),
                    error.ToString()
                );
                Assert.DoesNotContain('\u001B', error.Message);
            }
            else
            {
                read++;
            }
        }

        Assert.InRange(read, 10, 390);
    }
}
