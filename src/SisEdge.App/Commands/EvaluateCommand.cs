using System.CommandLine;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Risk;

namespace SisEdge.App.Commands;

internal static class EvaluateCommand
{
    public static Command Create()
    {
        var (file, json, all) = (PlantSource.FileArgument(), Options.Json(), Sheet.AllOption());
        var seed = Options.Count(
            "--seed",
            "Of the sampling behind each probability that a target is met. Default: 1.",
            least: 0
        );
        var command = new Command("evaluate", "Work out the risk, rates, PFDs and SILs of the plant as installed.")
        {
            file,
            json,
            all,
            seed,
        };
        command.SetAction(parsed =>
        {
            var source = PlantSource.Read(parsed.GetRequiredValue(file), TimeProvider.System);
            var assessment = Assessor.AssessWithOutlook(source.Plant, source.Evidence, parsed.GetValue(seed) ?? 1);
            if (parsed.GetValue(json))
            {
                source.WriteJson(assessment, CoreJson.Indented.Assessment);
            }
            else
            {
                var sheet = new Sheet(parsed.GetValue(all));
                new AssessmentView(source.Plant, assessment, observed: source.Ledger is not null).WriteTo(
                    sheet,
                    source.Provenance,
                    degraded: !source.Evidence.Stale.IsEmpty
                );
                Console.Write(sheet);
            }

            return assessment.Hazards.All(hazard => hazard.Met) ? ExitStatus.Done : ExitStatus.Missed;
        });
        return command;
    }
}
