using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using SisEdge.App.Service.Recording;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class RecordCommand
{
    public static Command Create()
    {
        var file = Options.GatewayFile();
        var type = new Argument<string>("type")
        {
            Description = $"One of: {string.Join(", ", EventTypes.Recordable)}.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var subject = new Argument<string>("subject")
        {
            Description = "The id of what it is about, such as a measure or a tag. To void, a sequence or work order.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var by = new Option<string>("--by")
        {
            Description = "Who makes the record. Required, except with --from.",
            HelpName = "name",
        };
        var note = new Option<string>("--note")
        {
            Description = "Free text. A void, a rejection or the like must say why.",
            HelpName = "text",
        };
        var id = new Option<string>("--id")
        {
            Description = "A work order or the like. It may cover many records, but never the same one twice.",
            HelpName = "text",
        };
        var parts = new Option<string[]>("--part")
        {
            Description = "A subsystem that was tested, exercised or replaced; may be repeated. Default: all.",
            HelpName = "id",
        };
        var channels = Options.Count("--failed-channels", "How many channels of each part had failed.");
        var seconds = Options.Number("--seconds", "The time that a stroke or a response took.");
        var at = Options.Time("--at", "When it happened. Default: now.");
        var force = new Option<bool>("--force") { Description = "Make the record although its date is questioned." };
        var interval = new Option<string>("--interval")
        {
            Description = "The proof test interval to set, or that an answer is about, such as 6mo.",
            HelpName = "duration",
        };
        var until = Options.Time("--until", "The date up to which a step is deferred.");
        var json = Options.Json();
        var list = new RecordListOptions();

        var command = new Command(
            "record",
            "Record a test, failure, bypass or repair, whether or not the service runs."
        )
        {
            file,
            type,
            subject,
            by,
            note,
            id,
            parts,
            channels,
            seconds,
            at,
            force,
            interval,
            until,
            json,
            list.From,
        };
        Array.ForEach(list.Details, command.Add);
        command.Validators.Add(result =>
        {
            if (result.GetResult(list.From) is null)
            {
                Require(result, type, subject, by);
                Refuse(result, "needs --from", list.Details);
            }
            else
            {
                Refuse(
                    result,
                    "belongs to a single record, not to --from",
                    type,
                    subject,
                    id,
                    parts,
                    channels,
                    seconds,
                    at,
                    interval,
                    until
                );
            }
        });
        command.SetAction(
            async (parsed, cancel) =>
            {
                if (parsed.GetValue(list.From) is not null)
                {
                    var shared = new RecordListOptions.SharedValues(
                        parsed.GetValue(by),
                        parsed.GetValue(note),
                        parsed.GetValue(force),
                        parsed.GetValue(json)
                    );
                    await list.RunAsync(parsed, parsed.GetRequiredValue(file), shared, cancel);
                    return ExitStatus.Done;
                }

                var record = new Core.Live.Command(
                    parsed.GetValue(id) ?? Guid.NewGuid().ToString("N"),
                    parsed.GetValue(type),
                    parsed.GetValue(subject),
                    parsed.GetValue(by),
                    parsed.GetValue(note),
                    parsed.GetValue(parts),
                    parsed.GetValue(channels),
                    parsed.GetValue(seconds),
                    parsed.GetValue(at)
                )
                {
                    Force = parsed.GetValue(force) ? true : null,
                    Interval = parsed.GetValue(interval),
                    Until = parsed.GetValue(until),
                };
                var result = await RecordSender.SendAsync(
                    GatewayFile.Read(parsed.GetRequiredValue(file), secrets: false),
                    record,
                    TimeProvider.System,
                    cancel
                );
                if (!result.Ok)
                {
                    throw new BadInputException(Printable.Line(result.Message));
                }

                Console.WriteLine(
                    parsed.GetValue(json)
                        ? JsonSerializer.Serialize(result, CoreJson.Indented.CommandResult)
                        : $"{(result.Duplicate ? "Already recorded" : "Recorded")} as event {result.Sequence}: "
                            + $"{Printable.Line(result.Message)}"
                );
                if (result.Duplicate && record.At is null)
                {
                    Console.Error.WriteLine(
                        "If it has happened again, record it with its time (--at) or another --id."
                    );
                }

                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static bool IsGiven(CommandResult result, Symbol symbol) =>
        symbol is Option option
            ? result.GetResult(option) is { Implicit: false }
            : result.GetResult((Argument)symbol) is { Tokens.Count: > 0 };

    private static void Require(CommandResult result, params Symbol[] symbols)
    {
        foreach (var symbol in symbols.Where(symbol => !IsGiven(result, symbol)))
        {
            result.AddError($"'{symbol.Name}' is required, unless a list is given with --from.");
        }
    }

    private static void Refuse(CommandResult result, string why, params Symbol[] symbols)
    {
        foreach (var symbol in symbols.Where(symbol => IsGiven(result, symbol)))
        {
            result.AddError($"'{symbol.Name}' {why}.");
        }
    }
}
