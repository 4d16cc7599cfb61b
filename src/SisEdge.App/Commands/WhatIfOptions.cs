using System.CommandLine;
using System.Globalization;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Advising;

namespace SisEdge.App.Commands;

/// <summary>The options of <c>what-if</c> that make up its question.</summary>
internal sealed class WhatIfOptions
{
    private readonly Option<string[]> bypass = Ids("--bypass", "Installed measures or instruments to take out.");
    private readonly Option<string[]> restore = Ids("--restore", "Measures, instruments or equipment to put back.");
    private readonly Option<string[]> add = Ids("--add", "Measures to install, as D4 or S2:redundant.");
    private readonly Option<string[]> test = Ids("--test", "Measures or instruments that pass a proof test.");
    private readonly Option<string[]> fail = Ids("--fail", "Causes that occur once more.");
    private readonly Option<string[]> apply = Ids("--apply", "Temporary measures to put in force.");
    private readonly Option<string[]> stop = Ids("--stop", "Equipment to stop.");
    private readonly Option<string[]> rate = Values("--rate", "The rate of a cause or a device type, as PD.H=0.2/y.");
    private readonly Option<string[]> pfd = Values("--pfd", "The PFD of a measure, as S3=1e-3.");
    private readonly Option<string[]> interval = Values("--interval", "A proof test interval, as TRIP/valve=6mo.");
    private readonly Option<string[]> target = Values("--target", "The target of a hazard, as fire=1e-6/y.");
    private readonly Option<TimeSpan?> duration = Options.Duration(
        "--for",
        "How long the changes last. Alone: what if nothing is done for this long?"
    );

    public Option[] All => [bypass, restore, add, test, fail, apply, stop, rate, pfd, interval, target, duration];

    public WhatIfQuestion Question(ParseResult parsed)
    {
        var question = new WhatIfQuestion(
            Listed(parsed, bypass),
            Listed(parsed, restore),
            Listed(parsed, add),
            Listed(parsed, test),
            Listed(parsed, fail),
            parsed.GetValue(duration)
        )
        {
            Apply = Listed(parsed, apply),
            Stop = Listed(parsed, stop),
            Rates = Assigned(parsed, rate),
            Pfds = Assigned(parsed, pfd).ToDictionary(pair => pair.Key, pair => Probability(pair.Value)),
            Intervals = Assigned(parsed, interval),
            Targets = Assigned(parsed, target),
        };
        return question.HasChanges() || question.Duration is not null
            ? question
            : throw new BadInputException(
                "Say what to try, with --bypass, --restore, --add, --test, --fail, --apply, --stop, --rate, --pfd, "
                    + "--interval, --target or --for; as in '--bypass S3 --for 8h'."
            );
    }

    private static Option<string[]> Ids(string name, string description) => Repeatable(name, "id,id", description);

    private static Option<string[]> Values(string name, string description) =>
        Repeatable(name, "id=value", description);

    private static Option<string[]> Repeatable(string name, string form, string description) =>
        new(name)
        {
            HelpName = form,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };

    private static string[]? Listed(ParseResult parsed, Option<string[]> option)
    {
        var lists = parsed.GetValue(option) ?? [];
        string[] ids =
        [
            .. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Select(Printable.Line),
        ];
        return ids.Contains("") ? throw new BadInputException($"{option.Name}: an id is empty; write a list as S3,D4.")
            : ids.Length == 0 ? null
            : ids;
    }

    private static Dictionary<string, string> Assigned(ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, string> values = [];
        foreach (var text in (parsed.GetValue(option) ?? []).Select(Printable.Line))
        {
            if (text.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } id, { Length: > 0 } value])
            {
                throw new BadInputException(
                    $"{option.Name}: '{text}' is not an id, '=' and a value; give the option once for each."
                );
            }

            if (!values.TryAdd(id, value))
            {
                throw new BadInputException($"{option.Name}: {id} is given twice; keep one.");
            }
        }

        return values;
    }

    private static double Probability(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new BadInputException($"--pfd: '{text}' is not a number; write it as 0.01 or 1e-2.");
}
