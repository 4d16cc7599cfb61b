using System.CommandLine;
using System.Text.Json;
using SisEdge.App.History;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Ledger;

namespace SisEdge.App.Commands;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var file = LedgerSource.Argument();
        var sequence = new Argument<long?>("sequence")
        {
            Description = "Of the advice. Default: the newest.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var at = Options.Time("--at", "Replay the advice that was in force at this time.");
        var all = new Option<bool>("--all") { Description = "Replay every stored advice." };
        var json = new Option<bool>("--json")
        {
            Description = "Write each advice as it is worked out now, one JSON object a line.",
        };

        var command = new Command(
            "replay",
            "Work out past advice again, from the ledger's evidence and the plant model of that day."
        )
        {
            file,
            sequence,
            at,
            all,
            json,
        };
        command.SetAction(parsed =>
        {
            if (
                new[]
                {
                    parsed.GetValue(sequence) is not null,
                    parsed.GetValue(at) is not null,
                    parsed.GetValue(all),
                }.Count(given => given) > 1
            )
            {
                throw new BadInputException("Give only one of a sequence, --at and --all.");
            }

            using var ledger = LedgerSource.Open(parsed.GetRequiredValue(file));
            var wanted = parsed.GetValue(all)
                ? ledger.AllAdvice()
                : [Find(ledger, parsed.GetValue(sequence), parsed.GetValue(at))];
            if (parsed.GetValue(sequence) is { } asked && wanted.First().Advice.Sequence is var found && found != asked)
            {
                Console.Error.WriteLine(
                    $"No advice was stored as {asked}. Advice {found} is the last before it, "
                        + "which heartbeats repeat under higher numbers."
                );
            }

            return Replay(new(ledger), wanted, parsed.GetValue(json));
        });
        return command;
    }

    private static StoredAdvice Find(LedgerReader ledger, long? sequence, DateTimeOffset? time) =>
        (
            time is { } at ? ledger.AdviceAt(at)
            : sequence > ledger.Saved.AdviceCeiling ? null
            : ledger.AdviceAt(sequence ?? long.MaxValue)
        ) ?? throw new BadInputException("The ledger has no such advice. 'sisedge history' lists what it has.");

    private static int Replay(Replayer replayer, IEnumerable<StoredAdvice> wanted, bool json)
    {
        var (count, differing) = (0, 0);
        foreach (var stored in wanted)
        {
            var (again, differences) = replayer.Replay(stored);
            var verdict = differences.Count == 0 ? "the same" : $"DIFFERS in {Figures.List(differences)}";
            (count, differing) = (count + 1, differing + (differences.Count == 0 ? 0 : 1));
            (json ? Console.Error : Console.Out).WriteLine(
                Printable.Line(
                    $"{(again.Simulated == true ? "Simulated advice" : "Advice")} {again.Sequence} of "
                        + $"{Figures.Time(again.Time!.Value)}, model {again.Model}: {verdict}. {again.Summary}"
                )
            );
            if (json)
            {
                Console.WriteLine(JsonSerializer.Serialize(again, CoreJson.Compact.Advice));
            }
        }

        if (count != 1)
        {
            (json ? Console.Error : Console.Out).WriteLine($"{count} replayed, {differing} different.");
        }

        return differing == 0 ? ExitStatus.Done : ExitStatus.Missed;
    }
}
