using CsCheck;

namespace SisEdge.Files.Tests.Importing;

public class UpdateTests : ImportTest
{
    private string Imported => Import(Worksheet, Candidates).Document.Text;

    private string Edited =>
        Imported
            .With(
                "causes:\n",
                "equipment:\n  pump: {running_when: on}  # wired in March\n\ncauses:\n  # From the vendor\n  WEAR: "
                    + "{rate: 0.01/y}\n"
            )
            .With(
                "{name: Pump overheats, rate: 0.06/y}",
                "\n    name: Pump overheats\n    rate: 0.06/y  # see the log\n    equipment: pump"
            )
            .With(
                "pfd: 5e-4, installed: true}",
                "pfd: 5e-4, installed: true, bypassed_when: key}\n  BUND: {pfd: 0.1, installed: true}"
            )
            .With("{cause: LV.F, measures: [S3,", "{cause: LV.F, modifiers: {season: 0.5}, measures: [BUND, S3,")
            .With("# row 6", "# row 6, the worst\n      - {cause: WEAR, measures: [S3]}");

    [Fact]
    public void The_same_sheet_changes_nothing()
    {
        Assert.Equal(Edited, Update(Edited, Worksheet, Candidates).Document.Text);
        Assert.Equal(Edited, Update(Edited, Worksheet).Document.Text);
    }

    [Fact]
    public void A_revised_figure_changes_only_that_figure() =>
        Assert.Equal(
            Edited.With("0.06/y", "0.08/y").With("pfd: 5e-4", "pfd: 0.002").With("target: 1e-4/y", "target: 3e-4/y"),
            Update(
                Edited,
                Worksheet.Replace("0.06", "0.08").Replace("0.0005", "0.002").Replace("0.0001,", "0.0003,")
            ).Document.Text
        );

    [Fact]
    public void What_the_sheet_drops_loses_its_credit_and_what_was_added_by_hand_keeps_it()
    {
        var revised = Worksheet
            .With("0.06,0.01,D3,0.01", "0.06,N/A,N/A,")
            .With("0.02,,S3,0.0005", "0.02,,S3 (not independent),0.0005");

        var result = Update(Edited, revised);

        Near(5e-7 + 0.06, Current(result));
        Assert.Equal(["BUND", "D2", "D5"], result.Document.Plant.Hazards["overflow"].Scenarios[0].Measures);
        Assert.Contains("{season: 0.5}", result.Document.Text);
        Assert.Null(result.Document.Plant.Measures.Find("D3"));
        Assert.Contains("'D3' is not in row 3 of the sheet", Warnings(result));
    }

    [Fact]
    public void Rows_and_hazards_come_and_go_and_every_comment_stays()
    {
        var rows = Worksheet.Split('\n').Where(line => !line.StartsWith("fire", StringComparison.Ordinal));

        var document = Update(
            Edited,
            $"{string.Join('\n', rows)}Toxic cloud,1e-4,Hose bursts,,0.1,,S3,0.0005,,"
        ).Document;

        Assert.Equal(["overflow", "Toxic-cloud"], document.Plant.Hazards.Select(hazard => hazard.Id));
        Assert.Equal(["LV.F", "PD.F", "CU.F", "WEAR"], document.Plant.Hazards[0].Scenarios.Select(each => each.Cause));
        Assert.Null(document.Plant.Causes.Find("TK.L"));
        Assert.All(["# wired in March", "# From the vendor", "# see the log", "# row 4, the worst"], comment =>
            Assert.Contains(comment, document.Text)
        );
    }

    [Fact]
    public void A_candidate_that_becomes_a_layer_counts_only_where_the_sheet_has_it()
    {
        var plant = Update(Imported, Worksheet.With("0.03,,S3,0.0005,,", "0.03,,S3,0.0005,S2,0.001")).Document.Plant;

        Assert.NotNull(plant.Measures["S2"].Installed);
        Assert.Equal(
            [false, true, false],
            plant.Hazards["overflow"].Scenarios.Select(each => each.Measures.Contains("S2"))
        );
    }

    [Fact]
    public void A_measure_that_was_bought_taken_out_or_renamed_by_hand_stays_so()
    {
        var edited = Imported
            .With("cost: 25, pfd: 0.1}", "cost: 25, pfd: 0.1, installed: true}")
            .With("pfd: 0.01, installed: true}", "pfd: 0.01, installed: false}")
            .Replace("[S3", "[DRAIN")
            .With("  S3: {", "  DRAIN: {was: S3, ");

        Assert.Equal(PlantFile.Parse(edited, "").Plant.Hash, Update(edited, Worksheet, Candidates).Document.Plant.Hash);
    }

    [Fact]
    public void Without_a_record_of_what_the_sheets_gave_only_the_sheet_gives_credit()
    {
        var unmarked = string.Join('\n', Edited.Split('\n').Where(line => !line.Contains("--update")));

        var result = Update(unmarked, Worksheet);

        Assert.Equal(["S3", "D2", "D5"], result.Document.Plant.Hazards["overflow"].Scenarios[0].Measures);
        Assert.Contains(
            "'BUND' is not in row 4 of the sheet, so it is taken out of that scenario; if it was added by hand",
            Warnings(result)
        );
    }

    [Fact]
    public void Block_lists_and_maps_over_several_lines_are_edited_in_their_own_style()
    {
        const string Old = """
            # 😀 a comment
            format: 1
            id: plant
            causes: {
              leak: {rate: 0.1/y},  # first
              wear: {rate: 1/y}
            }
            measures:
              A:
                name: >
                  A long
                  name
                pfd: 0.1
                installed: true
            hazards:
              fire:
                target: 1e-5/y
                scenarios:
                # the only one
                - cause: leak
                  measures:
                  - A
            """;

        var document = Update(Old, $"{Head}fire,1e-5,leak,0.2,0.5,B,0.01\nfire,1e-5,heat,0.1,N/A,A,0.2").Document;

        Near(0.001 + 0.02, Current(new(document, [], 0, 0)));
        Assert.All(["# 😀 a comment", "# first", "# the only one", "    - B\n"], part =>
            Assert.Contains(part, document.Text.Replace("      - B", "    - B"))
        );
    }

    [Fact]
    public void A_figure_that_an_alias_shares_is_not_changed_for_both() =>
        Assert.Contains(
            "shared through an anchor",
            Refusal.Of(() =>
                Update(
                    Imported.With("rate: 0.01/y}", "rate: &low 0.01/y}\n  X: {rate: *low}"),
                    Worksheet.With("leaks,0.01", "leaks,0.02")
                )
            )
        );

    [Fact]
    public void Any_revision_gives_the_risk_that_a_fresh_import_gives()
    {
        var row = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 3], Gen.Int[0, 2], Gen.Int[0, 4]);
        var sheet = Gen.Select(row.List[1, 6], Gen.Int[1, 3], (rows, revision) =>
            Head
            + string.Concat(
                rows.Select(each =>
                    $"H{each.Item1},{revision}e-5,C{each.Item2},0.{revision},{(each.Item3 == 0 ? "N/A" : $"0.{each.Item3}")},"
                    + (each.Item4 == 0 ? "N/A,\n" : $"S{each.Item4},0.0{revision}\n")
                )
            )
        );

        Gen.Select(sheet, sheet)
            .Sample(
                (first, second) =>
                {
                    var fresh = Import(second);
                    var updated = Update(Import(first).Document.Text, second);
                    Assert.Equal(fresh.Document.Plant.Hazards.Count, updated.Document.Plant.Hazards.Count);
                    Assert.All(fresh.Document.Plant.Hazards, hazard =>
                        Near(Current(fresh, hazard.Id), Current(updated, hazard.Id))
                    );
                },
                seed: "0N0XIzNsQ0O2",
                iter: 60,
                threads: 1
            );
    }

    private ImportResult Update(string plant, string worksheet, string? candidates = null) =>
        Run(Request(worksheet, candidates) with { Update = PlantFile.Parse(plant, "plant.yaml") });
}
