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
        var (file, json, all) = (PlantSource.FileArgument(), Options.Json(), Sheet.AllOption());
        var bypass = Ids("--bypass", "Installed measures to take out.");
        var restore = Ids("--restore", "Bypassed or failed measures, or failed equipment, to put back.");
        var add = Ids("--add", "Measures to install, as D4 or S2:redundant.");
        var test = Ids("--test", "Measures that pass a proof test.");
        var fail = Ids("--fail", "Causes that occur once more.");
        var duration = Options.Duration(
            "--for",
            "How long the changes last. Alone: what if nothing is done for this long?"
        );
        var timeLimit = Options.Duration("--time-limit", "For the search for what would be advised. Default: 10s.");
        var command = new Command("what-if", "Try a change without making it: may I bypass S3 for 8 hours?")
        {
            file,
            bypass,
            restore,
            add,
            test,
            fail,
            duration,
            timeLimit,
            json,
            all,
        };
        command.SetAction(
            async (parsed, interrupted) =>
            {
                string[]? Listed(Option<string[]> option) =>
                    parsed.GetValue(option) is { Length: > 0 } lists ? Split(option.Name, lists) : null;
                var question = new WhatIfQuestion(
                    Listed(bypass),
                    Listed(restore),
                    Listed(add),
                    Listed(test),
                    Listed(fail),
                    parsed.GetValue(duration)
                );
                if (question == new WhatIfQuestion())
                {
                    throw new BadInputException(
                        "Say what to try, with --bypass, --restore, --add, --test, --fail or --for; as in '--bypass S3 --for 8h'."
                    );
                }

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
                    WhatIfView.WriteTo(sheet, answer, source.Provenance);
                    Console.Write(sheet);
                }

                return answer.Tolerable ? ExitStatus.Done : ExitStatus.Missed;
            }
        );
        return command;
    }

    private static Option<string[]> Ids(string name, string description) =>
        new(name)
        {
            HelpName = "id,id",
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };

    private static string[] Split(string option, string[] lists)
    {
        string[] ids =
        [
            .. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Select(Printable.Line),
        ];
        return ids.Contains("")
            ? throw new BadInputException($"{option}: an id is empty; write a list as S3,D4.")
            : ids;
    }
}
