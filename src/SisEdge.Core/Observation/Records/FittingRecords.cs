using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Records;

/// <summary>Records of what is installed, and which option a record of a given date is about.</summary>
internal sealed class FittingRecords(Plant plant, Journal journal)
{
    /// <summary>Two readings of the clocks give one date plant hours that differ by less than this.</summary>
    private const double ClockJitter = 1.0 / 3600;

    public Measure Find(string id) => plant.Measures.Find(id) ?? throw Recorder.Unknown(id, "measure", plant.Measures);

    public MeasureOption? InPlace(Measure measure) =>
        TallyOf(measure).InstalledOption(measure) is { } option ? measure.Options[option] : null;

    /// <summary>
    /// The option that a record is about. A date at which the measure was not in place is questioned.
    /// </summary>
    public MeasureOption OptionFor(Measure measure, RecordRequest request)
    {
        var fittings = TallyOf(measure).Fittings;
        if (measure.Temporary)
        {
            return measure.Options[0];
        }

        if (!request.IsDated || fittings is null)
        {
            return InPlace(measure)
                ?? throw new BadInputException($"{measure.Id} is not installed; record it as installed first.");
        }

        var hours = journal.Hours - request.Ago.TotalHours;
        var ordered = fittings.OrderBy(fitting => fitting.At).ToList();
        var next = ordered.Find(fitting => fitting.At > hours + ClockJitter);
        var last = ordered.FindLast(fitting => fitting.At <= hours + ClockJitter);
        if (next is { Installed: true })
        {
            request.Question($"That is before {Choice(measure, next)} was installed, on {Date(next)}.");
        }
        else if (last is { Installed: false } && last.At < hours - ClockJitter)
        {
            request.Question($"That is after {measure.Id} was removed, on {Date(last)}.");
        }

        var index = last is null
            ? measure.Installed ?? measure.IndexOfOption(next!.Option)
            : measure.IndexOfOption(last.Option);
        return index >= 0
            ? measure.Options[index]
            : throw new BadInputException($"The plant no longer has the option that {measure.Id} had at that time.");
    }

    public PlantEvent Remove(RecordRequest request)
    {
        var measure = Permanent(Find(request.Subject), EventTypes.Lifted);

        // An old removal may be entered after the refit that followed it.
        var option = request.IsDated && InPlace(measure) is { } present ? present : OptionFor(measure, request);
        return MeasureEvents.About(measure, EventTypes.Removed, "was removed") with { Option = option.Id };
    }

    public PlantEvent Install(RecordRequest request)
    {
        var choice = MeasureReference.Parse(request.Subject);
        var measure = Permanent(Find(choice.Measure), EventTypes.Applied);
        var index = measure.IndexOfOption(choice.Option);
        if (index < 0)
        {
            var choices = string.Join(" or ", measure.Options.Select((_, other) => measure.ChoiceId(other)));
            throw new BadInputException($"'{choice}' does not name one way to build {measure.Id}; write {choices}.");
        }

        var option = measure.Options[index];
        if (!request.IsDated && ReferenceEquals(InPlace(measure), option))
        {
            throw new BadInputException($"{choice} is installed already; if it was renewed, record a replacement.");
        }

        if (plant.Measures.FirstOrDefault(other => Clash(measure, option, other)) is { } clash)
        {
            throw new BadInputException(
                $"{choice} and the installed {clash.Id} exclude each other; record {clash.Id} as removed first."
            );
        }

        var how = option.Id is null ? "" : $" as {option.Id}";
        var isRefit = !request.IsDated && TallyOf(measure).Fitted is { } fitted && fitted.Option == option.Id;
        var history = isRefit ? " again, and keeps its history; if it is a new unit, record a replacement" : "";
        return MeasureEvents.About(measure, EventTypes.Installed, $"was installed{how}{history}") with
        {
            Option = option.Id,
            Was = measure.Installed is { } inFile ? measure.ChoiceId(inFile) : null,
            Instruments = Findings.NullIfEmpty(option.Subsystems.SelectMany(part => part.Tags())),
        };
    }

    private static string Choice(Measure measure, Fitting fitting) =>
        new MeasureReference(measure.Id, fitting.Option).ToString();

    private static Measure Permanent(Measure measure, string instead) =>
        measure.Temporary
            ? throw new BadInputException($"{measure.Id} is temporary; record it as {instead}.")
            : measure;

    private static bool Bars(Measure holder, MeasureOption held, Measure other, MeasureOption theirs) =>
        holder
            .Excludes.Concat(held.Excludes)
            .Any(barred => barred.Measure == other.Id && (barred.Option ?? theirs.Id) == theirs.Id);

    private bool Clash(Measure measure, MeasureOption option, Measure other) =>
        InPlace(other) is { } theirs && (Bars(measure, option, other, theirs) || Bars(other, theirs, measure, option));

    private string Date(Fitting fitting) => Figures.Time(journal.Time.AddHours(fitting.At - journal.Hours));

    private MeasureTally TallyOf(Measure measure) =>
        journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);
}
