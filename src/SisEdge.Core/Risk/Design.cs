using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk;

/// <summary>
/// One state that the plant has or could have: what is installed, what is out, and how often it is tested. Everything
/// is named by its index in the plant. A change is cheap, so a search can try many. It is for one thread at a time.
/// </summary>
internal sealed class Design
{
    private readonly RiskModel model;
    private readonly PlantLinks links;
    private readonly MeasureSetting[] measures;
    private readonly (MeasureState State, bool Tested)[] instruments;
    private readonly (bool Out, bool Stopped)[] equipment;
    private readonly double[] intervals;

    /// <summary>A layer that was built in another epoch is out of date.</summary>
    private int epoch;

    /// <summary>The plant as it stands.</summary>
    public Design(RiskModel model)
    {
        var plant = model.Plant;
        var evidence = model.Evidence;
        this.model = model;
        links = model.Layers.Links;
        measures = new MeasureSetting[plant.Measures.Count];
        for (var measure = 0; measure < measures.Length; measure++)
        {
            Reset(measure);
        }

        instruments = [.. plant.Instruments.Select(instrument => (model.OwnState(instrument), false))];
        equipment = [.. plant.Equipment.Select(each => (model.IsEquipmentOut(each), evidence.IsStopped(each)))];
        intervals = [.. links.Intervals.Select(interval => interval.Interval.TotalHours)];
    }

    private Design(Design other)
    {
        model = other.model;
        links = other.links;
        measures = [.. other.measures];
        instruments = [.. other.instruments];
        equipment = [.. other.equipment];
        intervals = [.. other.intervals];
        epoch = other.epoch;
        Ahead = other.Ahead;
        IsAllTested = other.IsAllTested;
    }

    /// <summary>Hours from now in which nothing is tested.</summary>
    public double Ahead { get; private set; }

    /// <summary>No test is taken to be overdue, but the real dates still judge the staggering.</summary>
    public bool IsAllTested { get; private set; }

    public Design Clone() => new(this);

    /// <summary>Puts the measure in new, in this option. A temporary measure is applied.</summary>
    public void Install(int measure, int option) => measures[measure] = new(option, MeasureState.Working, IsNew: true);

    public void Remove(int measure) => measures[measure] = new(-1, MeasureState.NotInstalled);

    /// <summary>
    /// Makes the measure itself what it is in the plant. Its instruments and intervals stay as they are set.
    /// </summary>
    public void Reset(int measure) =>
        measures[measure] = model.Installed[measure] is { } installed
            ? new(installed.OptionIndex, model.OwnState(installed.Measure))
            : new(-1, MeasureState.NotInstalled);

    /// <summary>As if it had just passed a proof test, with its instruments, in every measure that uses them.</summary>
    public void SetTested(int measure, bool tested)
    {
        measures[measure] = measures[measure] with { Tested = tested, Layer = null };
        ForgetUsers(links.InstrumentsOf[measure]);
    }

    /// <summary>Bypasses, fails or restores the measure itself. It has no effect on one that is not in place.</summary>
    public void SetState(int measure, MeasureState state) =>
        measures[measure].State = measures[measure].Option < 0 ? MeasureState.NotInstalled : state;

    /// <param name="state">
    /// <see cref="MeasureState.Disabled"/> counts as failed, however its channel would vote.
    /// </param>
    public void SetInstrumentState(int instrument, MeasureState state)
    {
        instruments[instrument].State = state;
        ForgetUsers([instrument]);
    }

    public void SetInstrumentTested(int instrument, bool tested)
    {
        instruments[instrument].Tested = tested;
        ForgetUsers([instrument]);
    }

    public void SetEquipmentOut(int index, bool isOut) => equipment[index].Out = isOut;

    /// <summary>Stopping equipment ends the causes that run on its hours.</summary>
    public void SetStopped(int index, bool stopped) => equipment[index].Stopped = stopped;

    /// <param name="index">Into <see cref="RiskModel.Intervals"/>.</param>
    public void SetInterval(int index, double hours)
    {
        if (intervals[index] != hours)
        {
            intervals[index] = hours;
            foreach (var user in links.Intervals[index].UsedBy)
            {
                measures[user.Measure].Layer = null;
            }
        }
    }

    public void SetAhead(double hours)
    {
        Ahead = hours;
        epoch++;
    }

    /// <summary>Ends every bypass and fault, of measures, instruments and equipment.</summary>
    public void RestoreAll()
    {
        for (var measure = 0; measure < measures.Length; measure++)
        {
            SetState(measure, MeasureState.Working);
        }

        for (var instrument = 0; instrument < instruments.Length; instrument++)
        {
            SetInstrumentState(instrument, MeasureState.Working);
        }

        for (var index = 0; index < equipment.Length; index++)
        {
            SetEquipmentOut(index, false);
        }
    }

    /// <summary>As if every test were done on time.</summary>
    public void TestAll()
    {
        IsAllTested = true;
        epoch++;
    }

    /// <summary>Ends every temporary measure and every stop.</summary>
    public void LiftAll()
    {
        for (var measure = 0; measure < measures.Length; measure++)
        {
            if (model.Plant.Measures[measure].Temporary)
            {
                Remove(measure);
            }
        }

        for (var index = 0; index < equipment.Length; index++)
        {
            SetStopped(index, false);
        }
    }

    /// <summary>The option in place, or -1.</summary>
    public int OptionOf(int measure) => measures[measure].Option;

    public bool IsNew(int measure) => measures[measure].IsNew;

    public bool IsTested(int measure) => measures[measure].Tested;

    /// <summary>Of the measure itself, whatever has become of its instruments, equipment and requirements.</summary>
    public MeasureState OwnState(int measure) => measures[measure].State;

    public MeasureState InstrumentState(int instrument) => instruments[instrument].State;

    public bool IsInstrumentTested(int instrument) =>
        instruments[instrument].Tested
        || links
            .Intervals[links.IntervalOfInstrument[instrument]]
            .UsedBy.Any(user => measures[user.Measure].Tested && measures[user.Measure].Option == user.Option);

    public bool IsEquipmentOut(int index) => equipment[index].Out;

    public bool IsStopped(int index) => index >= 0 && equipment[index].Stopped;

    public double Interval(int index) => intervals[index];

    /// <summary>The measure as numbers. It must be in place.</summary>
    public Layer LayerOf(int measure)
    {
        ref var setting = ref measures[measure];
        if (setting.Layer is null || setting.Epoch != epoch)
        {
            setting.Layer = LayerBuilder.Build(model, this, measure, setting.Option);
            setting.Epoch = epoch;
        }

        return setting.Layer;
    }

    public MeasureState StateOf(int measure) =>
        measures[measure].State != MeasureState.Working ? measures[measure].State
        : (links.MayRequire[measure].Length == 0 ? CanAct(measure) : WithSupport(measure) is not null)
            ? MeasureState.Working
        : MeasureState.Disabled;

    /// <summary>The PFD that the measure is credited with by itself: 1 unless it is working.</summary>
    public double Credit(int measure) => StateOf(measure) == MeasureState.Working ? LayerOf(measure).CreditedPfd : 1;

    /// <summary>
    /// The measure and then all that it requires, however indirectly. Null unless all of them can act.
    /// </summary>
    public List<int>? WithSupport(int measure)
    {
        List<int> members = [measure];
        HashSet<int>? seen = null;
        for (var next = 0; next < members.Count; next++)
        {
            if (!CanAct(members[next]))
            {
                return null;
            }

            foreach (var needed in Requirements(members[next]))
            {
                var index = model.Plant.Measures.IndexOf(needed.Measure);
                if (
                    needed.Option is not null
                    && model.Plant.Measures[index].IndexOfOption(needed.Option) != OptionOf(index)
                )
                {
                    return null;
                }

                if ((seen ??= [measure]).Add(index))
                {
                    members.Add(index);
                }
            }
        }

        return members;
    }

    private IEnumerable<MeasureReference> Requirements(int index) =>
        links.MayRequire[index].Length == 0
            ? []
            : model
                .Plant.Measures[index]
                .Requires.Concat(model.Plant.Measures[index].Options[OptionOf(index)].Requires);

    private bool CanAct(int measure)
    {
        foreach (var index in links.EquipmentOf[measure])
        {
            if (equipment[index].Out)
            {
                return false;
            }
        }

        return measures[measure].State == MeasureState.Working && !LayerOf(measure).IsLost;
    }

    private void ForgetUsers(ReadOnlySpan<int> changed)
    {
        foreach (var instrument in changed)
        {
            foreach (var user in links.UsersOfInstrument[instrument])
            {
                measures[user].Layer = null;
            }
        }
    }

    /// <param name="Layer">Null until it is needed.</param>
    private record struct MeasureSetting(
        int Option,
        MeasureState State,
        bool IsNew = false,
        bool Tested = false,
        Layer? Layer = null,
        int Epoch = 0
    );
}
