using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

internal sealed class SubsystemReader(PlantScope scope)
{
    private static readonly Bounds BetaFactor = new(double.Epsilon, 100, "a number above 0 and at most 100, or 'pds'");

    private readonly List<(string Tag, TestKeys Keys)> uses = [];

    /// <summary>For each tag, the test keys of the subsystems read so far that use it.</summary>
    public ILookup<string, TestKeys> KeysByTag() => uses.ToLookup(use => use.Tag, use => use.Keys);

    /// <summary>Gives each subsystem with channels the type and the interval that its instruments have.</summary>
    public static Measure WithInstruments(Measure measure, Section<Instrument> instruments)
    {
        Subsystem Complete(Subsystem part) =>
            part.Tags().Any()
                ? part with
                {
                    Type = instruments[part.Tags().First()].Type,
                    TestInterval = part.Tags().Min(tag => instruments[tag].TestInterval),
                }
                : part;
        return measure with
        {
            Options = [.. measure.Options.Select(o => o with { Subsystems = [.. o.Subsystems.Select(Complete)] })],
        };
    }

    public Subsystem Read(Value entry)
    {
        var fields = entry.Fields(PlantKeys.Subsystem);
        var tests = TestKeys.Read(fields, scope);
        var channels = ReadChannels(fields["channels"]);
        if (fields.Has("channels"))
        {
            fields.Refuse("each instrument states its own type; give either 'type' or 'channels'", "type");
            uses.AddRange(channels.SelectMany(tags => tags).Select(tag => (tag, tests)));
        }
        else
        {
            fields.Require("type", "valve");
            fields.Require("test_interval", "1y");
            fields.Needs("on_bypass", "channels");
            fields.Needs("on_fault", "channels");
            tests.Check(fields, entry);
        }

        var voting = ReadVoting(fields, channels.Count);
        if (voting.FaultTolerance > 0 && !fields.Has("beta"))
        {
            fields.Missing(
                "beta",
                $"{voting} needs 'beta', the share of failures with a common cause; add it, as in 'beta: 0.1'"
            );
        }

        var beta = fields["beta"]?.Number(Bounds.Share) ?? 0;
        return new Subsystem
        {
            Id = entry.Key,
            Type = scope.DeviceTypes.Resolve(fields["type"]) ?? "",
            Channels = channels,
            Voting = voting,
            Beta = beta,
            BetaD = fields["beta_d"]?.Number(Bounds.Share) ?? beta,
            BetaFactor = ReadBetaFactor(fields["beta_factor"], voting),
            OnBypass = fields["on_bypass"]?.Choice<ChannelVote>() ?? default,
            OnFault = fields["on_fault"]?.Choice<ChannelVote>() ?? default,
            TestInterval = tests.Interval ?? default,
            TestOffset = tests.Offset ?? default,
            TestCoverage = tests.Coverage ?? 1,
            MissionTime = tests.MissionTime,
            PartialTest = tests.Partial,
            Mttr = tests.Mttr ?? PlantDefaults.Mttr,
            DemandIsTest = tests.DemandIsTest ?? false,
            TestChoices = tests.Choices ?? [],
            TestCost = tests.Cost ?? 0,
        };
    }

    private static Voting ReadVoting(Fields fields, int channels)
    {
        if (fields["voting"] is not { } value)
        {
            if (channels > 1)
            {
                fields.Missing(
                    "voting",
                    $"it has {channels} channels and no 'voting'; add it, as in 'voting: 1oo{channels}', "
                        + "or write instruments in series as one channel, [[a, b]]"
                );
            }

            return Voting.OneOfOne;
        }

        if (value.Text() is not { } text)
        {
            return Voting.OneOfOne;
        }

        if (!Voting.TryParse(text, out var voting))
        {
            value.Error(
                $"{Problems.Quote(text)} is not known; write M out of N as in 1oo2 or 2oo3, "
                    + $"with M at most N and N at most {Voting.MaxChannels}"
            );
            return Voting.OneOfOne;
        }

        if (channels > 0 && channels != voting.Channels)
        {
            value.Error(
                $"{voting} does not fit {Figures.Count(channels, "channel")}; correct one of them, "
                    + "and write instruments in series as one channel, [[a, b]]"
            );
        }

        return voting;
    }

    private static double? ReadBetaFactor(Value? value, Voting voting)
    {
        if (value?.Node is not ScalarNode scalar || !scalar.Text.Equals("pds", StringComparison.OrdinalIgnoreCase))
        {
            return value?.Number(BetaFactor);
        }

        return voting.PdsFactor ?? value.Fail<double?>($"the PDS method has no factor for {voting}; give a number");
    }

    private List<IReadOnlyList<string>> ReadChannels(Value? list)
    {
        var items = list?.Items() ?? [];
        if (list is not null && items.Count is 0 or > Voting.MaxChannels)
        {
            list.Error($"a subsystem has 1 to {Voting.MaxChannels} channels; list them by tag, as in [LT-1, LT-2]");
            return [];
        }

        List<IReadOnlyList<string>> channels = [];
        foreach (var item in items)
        {
            if (item.Items().Count is 0 or > Limits.InstrumentsInSeries)
            {
                item.Error(
                    $"a channel has 1 to {Limits.InstrumentsInSeries} instruments; list them, as in [SOV-1, XV-1]"
                );
            }

            var tags = scope.Instruments.ResolveAll(item);
            if (tags.Count > 0 && channels.Exists(other => other.ToHashSet().SetEquals(tags)))
            {
                item.Error(
                    $"the channel {Figures.List(tags)} is listed twice, which is no redundancy; correct its tag"
                );
            }

            channels.Add(tags);
        }

        return channels;
    }
}
