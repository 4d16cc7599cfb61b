using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>Puts the rates, PFDs, targets and test intervals of a what-if in place of the plant's own.</summary>
internal static class TrialFigures
{
    /// <summary>The plant as its file would be with these design figures. Evidence still moves them.</summary>
    public static Plant Edit(Plant plant, Evidence evidence, WhatIfQuestion question)
    {
        foreach (var (id, text) in question.Rates?.AsEnumerable() ?? [])
        {
            plant = WithRate(plant, id, RateOf(id, text));
        }

        foreach (var (id, pfd) in question.Pfds?.AsEnumerable() ?? [])
        {
            plant = WithPfd(plant, evidence, MeasureReference.Parse(id), pfd);
        }

        foreach (var (id, text) in question.Targets?.AsEnumerable() ?? [])
        {
            var hazard = plant.Hazards.Find(id) ?? throw Recorder.Unknown(id, "hazard", [.. plant.Hazards]);
            plant = plant with { Hazards = Replaced(plant.Hazards, hazard with { Target = RateOf(id, text) }) };
        }

        return plant;
    }

    /// <summary>The evidence with the intervals adopted, since an adopted interval outranks the plant file.</summary>
    public static Evidence Adopt(Plant plant, Evidence evidence, WhatIfQuestion question)
    {
        if (question.Intervals is not { Count: > 0 } wanted)
        {
            return evidence;
        }

        string[] known = [.. TestIntervals.Of(plant).Select(interval => interval.Id).Distinct()];
        var adopted = evidence.Tallies.Intervals;
        foreach (var (id, text) in wanted)
        {
            var hours = IntervalOf(id, text).TotalHours;
            adopted = adopted.SetItems(
                Named(known, id)
                    .Select(one => KeyValuePair.Create(one, new AdoptedInterval(hours, null, null, evidence.Time)))
            );
        }

        return evidence with
        {
            Tallies = evidence.Tallies with { Intervals = adopted },
        };
    }

    /// <summary>A measure's id stands for the intervals of all its subsystems.</summary>
    private static string[] Named(string[] known, string id)
    {
        var named = Array.FindAll(known, other => other == id || other.StartsWith(id + "/", StringComparison.Ordinal));
        return named.Length > 0
            ? named
            : throw new BadInputException($"The plant has no test interval '{id}'. It has {Figures.List(known)}.");
    }

    private static Plant WithRate(Plant plant, string id, Rate rate)
    {
        if (plant.Causes.Find(id) is { } cause)
        {
            return plant with { Causes = Replaced(plant.Causes, cause with { Rate = rate }) };
        }

        var type = plant.DeviceTypes.Find(id)
            ?? throw Recorder.Unknown(id, "cause or device type", [.. plant.Causes, .. plant.DeviceTypes]);
        return plant with { DeviceTypes = Replaced(plant.DeviceTypes, type with { LambdaDu = rate }) };
    }

    private static Plant WithPfd(Plant plant, Evidence evidence, MeasureReference choice, double pfd)
    {
        var measure = plant.Measures.Find(choice.Measure)
            ?? throw Recorder.Unknown(choice.Measure, "measure", [.. plant.Measures]);
        var index = measure.IndexOfOption(choice.Option);
        if (index < 0 && choice.Option is null)
        {
            index = evidence.Of(measure).InstalledOption(measure) ?? -1;
        }

        if (index < 0)
        {
            string[] choices = [.. measure.Options.Select((_, option) => measure.ChoiceId(option))];
            throw new BadInputException($"Say whose PFD is to change: write one of {Figures.List(choices)}.");
        }

        if (measure.Options[index].Pfd is null)
        {
            throw new BadInputException(
                $"The PFD of {choice} is worked out from its subsystems; change the rate of a device type, or a "
                    + "test interval."
            );
        }

        if (pfd is not (> 0 and <= 1))
        {
            throw new BadInputException($"The PFD of {choice} must be above 0, and 1 at most.");
        }

        MeasureOption[] options = [.. measure.Options];
        options[index] = options[index] with { Pfd = pfd };
        return plant with { Measures = Replaced(plant.Measures, measure with { Options = options }) };
    }

    private static Section<T> Replaced<T>(Section<T> section, T entry)
        where T : Entry => [.. section.Select(other => other.Id == entry.Id ? entry : other)];

    private static Rate RateOf(string id, string? text) =>
        !Quantity.TryParseRate(text ?? "", out var rate, out var problem)
            ? throw new BadInputException($"{id}: {problem}.")
        : rate.PerYear > 0 ? rate
        : throw new BadInputException($"{id}: '{text}' is zero; give a rate above zero.");

    private static TimeSpan IntervalOf(string id, string? text) =>
        !Quantity.TryParseDuration(text ?? "", out var interval, out var problem)
            ? throw new BadInputException($"{id}: {problem}.")
        : interval >= TimeSpan.FromHours(1) ? interval
        : throw new BadInputException($"{id}: '{text}' is too short for a test interval; give an hour or more.");
}
