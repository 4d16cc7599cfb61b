using System.Text;
using SisEdge.Core.Plants;

namespace SisEdge.Files.Tests.Reading;

public class PlantFileTests
{
    private const string Sample = """
        format: 1
        id: unit
        equipment:
          P: {name: Pumpe für Öl, duty: 0.5, age: 2y}
        device_types:
          valve: {lambda_du: 2.3e-6/h}
        causes:
          leak: {equipment: P, rate: 0.01/y, occurs_when: level > 80.5 for 10s}
        measures:
          A: {cost: 1500, pfd: 0.01, installed: true}
          B: {cost: 20, subsystems: {v: {type: valve, voting: 1oo2, beta: 0.1, test_interval: 1y}}}
          C: {options: {one: {cost: 1, pfd: 0.1}, two: {cost: 2, pfd: 0.05}}}
        hazards:
          fire:
            target: 1e-5/y
            scenarios:
              - {cause: leak, modifiers: {ignition: 0.1, present: 1}, measures: [A, B, C]}

        """;

    [Theory]
    [InlineData("1e-5/y", "1e5/y", 15, "100000 times a year")]
    [InlineData("1e-5/y", "10e-5/y", 15, "is ten times '1e-5/y'")]
    [InlineData("pfd: 0.01", "pfd: 10E-3", 10, "is ten times '1E-3'")]
    [InlineData("equipment:\n", "equipment:\n  A: {}\n", 4, "a measure has the same id")]
    public void A_likely_slip_is_warned_of(string right, string wrong, int line, string words)
    {
        var warning = Assert.Single(
            PlantFile.Parse(Sample.Replace(right, wrong, StringComparison.Ordinal), "plant.yaml").Warnings
        );

        Assert.Equal(line, warning.Line);
        Assert.Contains(words, warning.Message);
    }

    [Theory]
    [InlineData("installed", "instaled", 10, "unknown key 'instaled'; did you mean 'installed'?")]
    [InlineData("rate:", "Rate:", 8, "did you mean 'rate'?")]
    [InlineData("cause: leak", "cause: leek", 17, "unknown cause 'leek'; did you mean 'leak'?")]
    [InlineData("[A, B, C]", "[A, B, Valve]", 17, "unknown measure 'Valve'")]
    [InlineData("[A, B, C]", "[A, B, C:two]", 17, "write 'C', which stands for")]
    [InlineData("equipment: P", "equipment: Pump", 8, "unknown equipment 'Pump'")]
    [InlineData("type: valve", "type: valves", 11, "unknown device type 'valves'")]
    [InlineData("cost: 1500", "cost: 1500, cost: 2", 10, "duplicate key 'cost', first given on line 10")]
    [InlineData("hazards:", "  A: {cost: 1, pfd: 1}\nhazards:", 13, "duplicate key 'A', first given on line 10")]
    [InlineData("0.01/y", "0.01", 8, "has no unit")]
    [InlineData("0.01/y", "0/y", 8, "is zero")]
    [InlineData("0.01/y", "NaN/y", 8, "not a number")]
    [InlineData("age: 2y", "age: 2m", 4, "minutes or months")]
    [InlineData("pfd: 0.01", "pfd: 0", 10, "out of range")]
    [InlineData("pfd: 0.01", "pfd: 1.01", 10, "out of range")]
    [InlineData("pfd: 0.01", "pfd: NaN", 10, "not a number")]
    [InlineData("pfd: 0.01", "pfd: .nan", 10, "not a number")]
    [InlineData("pfd: 0.01", "pfd: ", 10, "has no value")]
    [InlineData("pfd: 0.01, ", "", 10, "it has no PFD")]
    [InlineData("cost: 1500", "cost: -1", 10, "out of range")]
    [InlineData("cost: 1500", "cost: 1e999", 10, "not a number")]
    [InlineData("cost: 20, ", "", 11, "'cost' is missing")]
    [InlineData("cost: 20", "cost: 20, pfd: 0.1", 11, "either 'pfd' or 'subsystems'")]
    [InlineData("[A, B, C]", "[A, B, A]", 17, "measure 'A' is listed twice")]
    [InlineData("beta: 0.1, ", "", 11, "1oo2 needs 'beta'")]
    [InlineData("beta: 0.1", "beta: 0.1, test_coverage: 0.9", 11, "'mission_time' is needed")]
    [InlineData("C: {", "C: {installed: true, ", 12, "name the installed one: one, two")]
    [InlineData("installed: true", "installed: true, requires: B", 10, "which it requires, is not")]
    [InlineData("installed: true", "excludes: [\"C:three\"]", 10, "has no option 'three'")]
    [InlineData("level > 80.5", "level >", 8, "a signal or a number")]
    [InlineData("level > 80.5 for 10s", "! running", 8, "write 'not'")]
    [InlineData("id: unit", "id: my unit", 2, "cannot be an id")]
    [InlineData("format: 1", "format: 2", 1, "update SisEdge")]
    [InlineData("    target", "\ttarget", 15, "spaces, not tabs")]
    [InlineData("format", "```yaml\nformat", 1, "remove the ```")]
    [InlineData("id: unit", "id:\u00A0unit", 2, "no-break spaces")]
    [InlineData("measures:\n", "---\nmeasures:\n", 10, "a second YAML document")]
    public void One_fault_gives_one_message_with_its_line(string piece, string instead, int line, string why)
    {
        var message = Refused(Sample.With(piece, instead));

        Assert.StartsWith($"plant.yaml:{line}: ", message);
        Assert.Contains(why, message);
        Assert.DoesNotContain('\n', message);
    }

    [Fact]
    public void Every_problem_is_listed_in_file_order() =>
        Assert.Equal(
            ["4", "8", "10", "17"],
            Refused(Sample.With("[A,", "[X,").With("1500", "-1").With("0.01/y", "0.01").With("duty", "dutty"))
                .Split('\n')
                .Select(line => line.Split(':')[1])
        );

    [Theory]
    [InlineData("pfd: 0.01", "pfd: 0,01")]
    [InlineData("pfd: 0.01", "pfd: 1,0e-2")]
    [InlineData("pfd: 0.01", "pfd: 1,5 %")]
    [InlineData("pfd: 0.01", "pfd: 1, 5e-2")]
    [InlineData("pfd: 0.01", "pfd: \"0,01\"")]
    [InlineData("cost: 1500", "cost: 1,500")]
    [InlineData("0.01/y", "1,5/y")]
    [InlineData("age: 2y", "age: 2,5y")]
    [InlineData("80.5", "80,5")]
    [InlineData("ignition: 0.1", "ignition: 1,0e-1")]
    [InlineData("present: 1", "present: 1,5")]
    [InlineData("present: 1", "present: 1, 5")]
    [InlineData("1e-5/y", "1,5e-5/y")]
    public void A_decimal_comma_is_never_misread(string piece, string instead) =>
        Assert.StartsWith(
            $"plant.yaml:{Sample[..Sample.IndexOf(piece, StringComparison.Ordinal)].Count(c => c == '\n') + 1}: ",
            Refused(Sample.With(piece, instead))
        );

    [Theory]
    [InlineData("0.01/y", "0.01 / Y")]
    [InlineData("0.01/y", "1E-02 per Year")]
    [InlineData("0.01/y", "\"0.01\u00A0/yr\"")]
    [InlineData("age: 2y", "age: 24 MO")]
    [InlineData("age: 2y", "age: 17520 Hours")]
    [InlineData("pfd: 0.01", "pfd: 1 %")]
    [InlineData("1oo2", "1OO2")]
    [InlineData("true", "Yes")]
    [InlineData("\n", "   # a comment\n\n")]
    [InlineData("format", "---\nformat")]
    [InlineData(
        "A: {cost: 1500, pfd: 0.01, installed: true}",
        "A:\n    <<: {cost: 1500, pfd: 0.5}\n    installed: true\n    pfd: 0.01"
    )]
    public void Spelling_does_not_change_the_model(string piece, string instead) =>
        Assert.Equal(Read(Sample).Hash, Read(Sample.With(piece, instead)).Hash);

    [Fact]
    public void A_figure_changes_the_models_hash() =>
        Assert.NotEqual(Read(Sample).Hash, Read(Sample.With("beta: 0.1", "beta: 0.11")).Hash);

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Encoding_and_line_ends_change_neither_the_model_nor_its_line_numbers(
        string name,
        bool mark,
        string lineEnd
    )
    {
        using var folder = new TempFolder();
        var (path, encoding) = (folder.File("plant.yaml"), Encoding.GetEncoding(name));
        PlantDocument Saved(string text)
        {
            File.WriteAllBytes(
                path,
                [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))]
            );
            return PlantFile.Read(path);
        }

        Assert.Equal(
            (Read(Sample).Hash, name == "latin1" ? 1 : 0),
            (Saved(Sample).Plant.Hash, Saved(Sample).Warnings.Count)
        );
        Assert.StartsWith($"{path}:10: ", Refusal.Of(() => Saved(Sample.With("1500", "-1"))));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("Hazard,Target\nfire,1e-5", "use 'sisedge import'")]
    [InlineData("format: 1\nplant: plant.yaml", "this is a gateway file")]
    [InlineData("format: 1\nid: x\ncauses: {}\nmeasures: {}\nhazards: {}", "there is no hazard")]
    [InlineData(
        "format: 1\nid: x\ncauses: {}\nmeasures: {}\nhazards: {fire: {target: 1/y, scenarios: []}}",
        "would always look safe"
    )]
    public void What_is_no_plant_is_refused(string text, string why) => Assert.Contains(why, Refused(text));

    [Fact]
    public void What_counts_for_nothing_or_claims_too_much_is_warned_of_by_line()
    {
        var document = PlantFile.Parse(
            Sample
                .With("measures:\n", "  wear: {rate: 1/y}\nmeasures:\n")
                .With("A: {", "A: {kind: human, upkeep: 5/y, "),
            "plant.yaml"
        );

        Assert.Equal([9, 11], document.Warnings.Select(warning => warning.Line));
        Assert.StartsWith("plant.yaml:11: A is a human layer", Assert.Single(document.CreditWarnings()).ToString());
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        var random = new Random(2);
        string[] noise =
        [
            ",",
            "\"",
            "'",
            "\n",
            ": ",
            " ",
            "{",
            "}",
            "[",
            "]",
            "&a ",
            "*a",
            "- ",
            "? ",
            "|",
            "<<",
            "\\",
            "!!",
            "%",
            "\u001B",
            "\uD800",
            "1e308",
            "",
        ];
        for (var round = 0; round < 3000; round++)
        {
            string Damaged(string text) =>
                random.Next(text.Length - 6) is var at
                    ? text.Remove(at, random.Next(6)).Insert(at, noise[random.Next(noise.Length)])
                    : text;
            var error = Record.Exception(() =>
                PlantFile.Parse(Damaged(Damaged(Sample)), "plant.yaml").CreditWarnings().Count()
            );

            Assert.True(
                error is null
                    || (
                        error is Core.BadInputException
                        && error
                            .Message.Split('\n')
                            .All(line => line.StartsWith("plant.yaml:", StringComparison.Ordinal))
                    ),
                error?.ToString()
            );
        }
    }

    private static Plant Read(string text) => PlantFile.Parse(text, "plant.yaml").Plant;

    private static string Refused(string text) => Refusal.Of(() => Read(text));
}
