using System.CommandLine;
using System.Text.Json;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class DiffCommand
{
    public static Command Create()
    {
        var before = new Argument<string>("old") { Description = "The plant file as it was." };
        var after = new Argument<string>("new") { Description = "The plant file as it is to be." };
        var json = Options.Json();
        var all = Sheet.AllOption();
        var command = new Command("diff", "Show what differs between two plant files, and its effect on each hazard.")
        {
            before,
            after,
            json,
            all,
        };
        command.SetAction(parsed =>
        {
            var change = PlantDiff.Compare(
                PlantFile.Read(parsed.GetRequiredValue(before)),
                PlantFile.Read(parsed.GetRequiredValue(after)),
                TimeProvider.System.GetUtcNow()
            );
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(change, CoreJson.Indented.ModelChange));
            }
            else
            {
                var sheet = new Sheet(parsed.GetValue(all));
                ChangeView.WriteTo(sheet, change);
                Console.Write(sheet);
            }

            return ExitStatus.Done;
        });
        return command;
    }
}
