using System.CommandLine;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Advising;

namespace SisEdge.App.Commands;

internal static class WhatIfCommand
{
    private static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(10);

    public static Command Create()
    {
        var file = PlantSource.FileArgument();
        var json = Options.Json();
        var all = Sheet.AllOption();
        var changes = new WhatIfOptions();
        var timeLimit = Options.Duration("--time-limit", "For the search for what would be advised. Default: 10s.");
        var command = new Command("what-if", "Try a change without making it: may I bypass S3 for 8 hours?") { file };
        foreach (var option in changes.All.Concat([timeLimit, json, all]))
        {
            command.Add(option);
        }

        command.SetAction(
            async (parsed, interrupted) =>
            {
                var question = changes.Question(parsed);
                var time = TimeProvider.System;
                var source = PlantSource.Read(parsed.GetRequiredValue(file), time);
                var started = time.GetTimestamp();
                var answer = await Search.RunAsync(
                    cancel => WhatIf.Ask(source.Plant, source.Evidence, question, cancel),
                    parsed.GetValue(timeLimit) ?? DefaultLimit,
                    time,
                    interrupted
                );
                if (parsed.GetValue(json))
                {
                    var advice = answer.Advice with
                    {
                        SolveMs = Math.Round(time.GetElapsedTime(started).TotalMilliseconds, 3),
                    };
                    source.WriteJson(answer with { Advice = advice }, CoreJson.Indented.WhatIfAnswer);
                }
                else
                {
                    var sheet = new Sheet(parsed.GetValue(all));
                    WhatIfView.WriteTo(sheet, source.Plant, answer, source.Provenance);
                    Console.Write(sheet);
                }

                return answer.Tolerable ? ExitStatus.Done : ExitStatus.Missed;
            }
        );
        return command;
    }
}
