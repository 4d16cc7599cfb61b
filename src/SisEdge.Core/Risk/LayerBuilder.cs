using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>Puts the rates, the test clocks and a design's settings together into one measure's numbers.</summary>
internal readonly struct LayerBuilder
{
    private readonly RiskModel model;
    private readonly Design design;
    private readonly int index;
    private readonly int optionIndex;

    /// <summary>Null for an option that is put in new.</summary>
    private readonly InstalledMeasure? installed;

    /// <summary>Whose tests and demands count: its own, or those from before it was removed.</summary>
    private readonly InstalledMeasure? history;

    private LayerBuilder(RiskModel model, Design design, int measure, int option)
    {
        this.model = model;
        this.design = design;
        index = measure;
        optionIndex = option;
        installed =
            model.Installed[measure]?.OptionIndex == option && !design.IsNew(measure) ? model.Installed[measure] : null;
        history = installed ?? model.Removed(measure, option);
    }

    private Plant Plant => model.Plant;

    private Measure Measure => Plant.Measures[index];

    private PlantLinks Links => model.Layers.Links;

    private FigureCache Cache => model.Layers.Cache;

    private bool IsLimited => model.Layers.IsDependent && Measure.Justified is null;

    /// <summary>The option need not be the one that the design has in place.</summary>
    public static Layer Build(RiskModel model, Design design, int measure, int option)
    {
        var builder = new LayerBuilder(model, design, measure, option);
        var built = model.Plant.Measures[measure].Options[option];
        return built.Pfd is { } pfd ? builder.Plain(built, pfd) : builder.Function(built, restored: false);
    }

    /// <summary>The factor on a plain PFD for an interval other than the one that it assumes.</summary>
    public static double IntervalFactor(MeasureOption option, TestRegime? tests) =>
        tests?.ActualInterval / (option.PfdInterval ?? option.TestInterval)?.TotalHours ?? 1;

    private static void AddToKey(List<double> key, TestRegime tests)
    {
        key.Add(tests.Interval);
        key.Add(tests.ActualInterval);
        key.Add(tests.ActualMission);
        key.Add(tests.Slip ?? double.NaN);
    }

    private Layer Plain(MeasureOption option, double stated)
    {
        var updated = history is { Trials: > 0, Belief: { } belief }
            ? belief.Summary().Used(stated, Plant.Rates)
            : stated;
        var shown = history?.AtLeastItsRecord(0, Plant) ?? 0;
        if (option.TestInterval is null)
        {
            return new(index, Measure, Math.Max(updated, shown), shown, null, IsLimited);
        }

        var interval = design.Interval(Links.FirstInterval(index, optionIndex));
        var clock = ClockOf(MeasureTally.WholeMeasure);
        var offset = option.TestOffset.TotalHours % interval;
        var tests = new TestRegime(interval, Math.Max(interval, clock.SinceTest), offset, Slip: SlipOf(clock, offset));
        var pfd = Math.Clamp(Math.Max(updated, shown) * IntervalFactor(option, tests), shown, 1);
        List<double> key = [index, optionIndex, pfd, shown];
        AddToKey(key, tests);
        return Cache.Layers.Find(key)
            ?? Cache.Layers.Keep(
                key,
                new(index, Measure, pfd, shown, tests, IsLimited) { Serial = Cache.NextSerial() }
            );
    }

    /// <param name="restored">As if no channel counted as failed.</param>
    private Layer Function(MeasureOption option, bool restored)
    {
        var groups = new VotingGroup[option.Subsystems.Count];
        var nextInterval = Links.FirstInterval(index, optionIndex);
        List<double> key = new(24);
        var calculated = 0.0;
        for (var part = 0; part < groups.Length; part++)
        {
            var subsystem = option.Subsystems[part];
            var channels =
                subsystem.Channels.Count > 0
                    ? Tagged(subsystem, restored)
                    : Untagged(subsystem, design.Interval(nextInterval++));
            groups[part] = Group(part, subsystem, channels, key);
            calculated += groups[part].Pfd;
        }

        var whole = Array.Exists(groups, group => group.HasFailedChannel) ? Function(option, restored: true) : null;
        calculated = Math.Clamp(calculated, whole?.CalculatedPfd ?? 0, 1);
        var pfd = history?.AtLeastItsRecord(calculated, Plant) ?? calculated;
        key.Clear();
        key.AddRange([index, optionIndex, pfd]);
        Array.ForEach(groups, group => key.Add(group.Serial));
        return Cache.Layers.Find(key)
            ?? Cache.Layers.Keep(
                key,
                new(index, Plant, groups, pfd, IsLimited) { Serial = Cache.NextSerial(), Restored = whole }
            );
    }

    private VotingGroup Group(int part, Subsystem subsystem, Device[][] channels, List<double> key)
    {
        key.Clear();
        key.AddRange([index, optionIndex, part]);
        foreach (var channel in channels)
        {
            foreach (var device in channel)
            {
                key.Add(device.Undetected);
                key.Add((int?)device.Out ?? -1);
                AddToKey(key, device.Tests);
            }
        }

        return Cache.Groups.Find(key)
            ?? Cache.Groups.Keep(key, new(subsystem, channels) { Serial = Cache.NextSerial() });
    }

    private Device[][] Untagged(Subsystem subsystem, double interval)
    {
        var device = DeviceOf(Device.Untagged, subsystem, interval, ClockOf(subsystem.Id), null);
        var channels = new Device[subsystem.Voting.Channels][];
        for (var channel = 0; channel < channels.Length; channel++)
        {
            channels[channel] = [device];
        }

        return channels;
    }

    private Device[][] Tagged(Subsystem subsystem, bool restored)
    {
        var channels = new Device[subsystem.Channels.Count][];
        for (var channel = 0; channel < channels.Length; channel++)
        {
            channels[channel] = new Device[subsystem.Channels[channel].Count];
            for (var place = 0; place < channels[channel].Length; place++)
            {
                var device = InstrumentOf(subsystem, Plant.Instruments.IndexOf(subsystem.Channels[channel][place]));
                channels[channel][place] =
                    restored && device.Out == ChannelVote.Fail ? device with { Out = null } : device;
            }
        }

        return channels;
    }

    private Device InstrumentOf(Subsystem subsystem, int tag)
    {
        var instrument = Plant.Instruments[tag];
        var clock = Advance(model.InstrumentClocks[tag], design.IsInstrumentTested(tag));
        ChannelVote? vote = design.InstrumentState(tag) switch
        {
            MeasureState.Working => null,
            MeasureState.Bypassed => instrument.OnBypass ?? subsystem.OnBypass,
            MeasureState.Failed => instrument.OnFault ?? subsystem.OnFault,
            _ => ChannelVote.Fail,
        };
        return DeviceOf(tag, instrument, design.Interval(Links.IntervalOfInstrument[tag]), clock, vote);
    }

    private Device DeviceOf(int tag, ITestedDevice device, double interval, TestClock clock, ChannelVote? vote)
    {
        var type = Plant.DeviceTypes.IndexOf(device.Type);
        var tests = TestRegime.Of(device, interval, clock.SinceTest, clock.SinceRenewal);
        return new(
            tag,
            type,
            Rate.FromPerYear(model.DeviceTypes[type].Used).PerHour,
            Plant.DeviceTypes[type].LambdaDd.PerHour,
            Plant.DeviceTypes[type].LambdaS.PerHour,
            tests with
            {
                Slip = SlipOf(clock, tests.Offset),
            },
            vote
        );
    }

    private TestClock ClockOf(string part) => Advance(installed?.ClockOf(part), design.IsTested(index));

    private TestClock Advance(TestClock? clock, bool tested) =>
        new(
            (tested || design.IsAllTested ? 0 : clock?.SinceTest ?? 0) + design.Ahead,
            (clock?.SinceRenewal ?? 0) + design.Ahead,
            tested ? model.Evidence.Hours : clock?.TestedAt
        );

    private double? SlipOf(TestClock clock, double offset) => Links.HasOffsets ? clock.TestedAt - offset : null;
}
