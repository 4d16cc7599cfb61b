using SisEdge.Core.Plants;
using SisEdge.Core.Reliability.Dependence;

namespace SisEdge.Core.Reliability;

/// <summary>A subsystem as it stands: the channels that are in service, and how they vote.</summary>
internal sealed class VotingGroup
{
    private readonly bool byFormula;
    private readonly bool plannedAlike;

    /// <param name="channels">For each channel, its devices in series.</param>
    public VotingGroup(Subsystem subsystem, Device[][] channels)
    {
        Subsystem = subsystem;
        Designed = channels;

        // A group whose channels are enough to trip it has tripped. That earns no credit, so one always has to work.
        var tripping = channels.Where(VotesToTrip).Take(subsystem.Voting.Needed - 1).ToArray();
        var inService = channels.Where(channel => !CountsAsFailed(channel)).Except(tripping).ToArray();
        var needed = subsystem.Voting.Needed - tripping.Length;
        IsLost = inService.Length < needed;
        Channels = IsLost ? channels : inService;
        Voting = IsLost ? subsystem.Voting : Voting.Of(needed, inService.Length);
        Beta = new(subsystem.Beta, subsystem.BetaD, BetaFactor());
        HasLikeChannels = Array.TrueForAll(channels, channel => TypesOf(channel).SequenceEqual(TypesOf(channels[0])));
        FaultTolerance = SpareDevices();

        var devices = Channels.SelectMany(channel => channel).ToArray();
        var tags = devices.Select(device => device.Instrument).Where(tag => tag != Device.Untagged).ToArray();
        var covered = PfdFormulas.Cover(Voting) && !devices.Any(device => device.Tests.HasPartialTest);
        plannedAlike =
            covered
            && HasLikeChannels
            && tags.Distinct().Count() == tags.Length
            && devices.All(device => device.Tests.AsPlanned() == devices[0].Tests.AsPlanned());
        byFormula = Voting.FaultTolerance == 0 ? covered : plannedAlike && devices.All(IsAsLateAs(devices[0]));
        if (byFormula)
        {
            Pfd = FormulaPfd(null);
        }
        else
        {
            var tree = FaultTrees.Of(this);
            IsBound = tree.IsBound;

            // The equations lie a little above the curve. An overdue channel must not lower the figure by leaving them.
            Pfd = Math.Max(tree.Average(), plannedAlike ? FormulaPfd(null) : 0);
        }
    }

    public Subsystem Subsystem { get; }

    /// <summary>Tells groups apart in a cache: equal numbers mean equal groups.</summary>
    public long Serial { get; init; }

    /// <summary>All channels, in service or not.</summary>
    public Device[][] Designed { get; }

    /// <summary>Those that <see cref="Voting"/> counts.</summary>
    public Device[][] Channels { get; }

    /// <summary>With the channels that are out taken away.</summary>
    public Voting Voting { get; }

    /// <summary>Too few channels are left for it to act. The other members then describe it as restored.</summary>
    public bool IsLost { get; }

    public bool HasFailedChannel => Array.Exists(Designed, CountsAsFailed);

    public BetaModel Beta { get; }

    /// <summary>Every channel is built from the same device types.</summary>
    public bool HasLikeChannels { get; }

    /// <summary>How many devices may fail dangerously, whichever they are.</summary>
    public int FaultTolerance { get; }

    public double Pfd { get; }

    /// <summary><see cref="Pfd"/> is Annex B's, not the average of the curve.</summary>
    public bool IsByFormula => byFormula;

    /// <summary><see cref="Pfd"/> is a safe bound, since the tests have no common cycle that is short enough.</summary>
    public bool IsBound { get; }

    /// <summary>The highest λT of a channel.</summary>
    public double Exposure =>
        Channels.Max(channel =>
            channel.Sum(device => PfdFormulas.Exposure(device.Undetected, device.Detected, device.Tests))
        );

    /// <summary>Annex B's figure, with each device type's λDU multiplied by a factor if any are given.</summary>
    public double FormulaPfd(double[]? typeFactors)
    {
        double Undetected(Device device) => device.Undetected * (typeFactors?[device.Type] ?? 1);
        var tests = Channels[0][0].Tests;
        var inSeries = 0.0;
        foreach (var channel in Channels)
        {
            foreach (var device in channel)
            {
                if (Voting.FaultTolerance == 0)
                {
                    inSeries += PfdFormulas.Average(
                        Voting.OneOfOne,
                        Undetected(device),
                        device.Detected,
                        device.Tests,
                        Beta
                    );
                }
                else if (
                    device.Tests.ActualInterval < tests.ActualInterval
                    || device.Tests.ActualMission < tests.ActualMission
                )
                {
                    tests = device.Tests;
                }
            }
        }

        if (Voting.FaultTolerance == 0)
        {
            return Math.Min(1, inSeries);
        }

        var undetected = 0.0;
        var detected = 0.0;
        foreach (var device in Channels[0])
        {
            undetected += Undetected(device);
            detected += device.Detected;
        }

        return PfdFormulas.Average(Voting, undetected, detected, tests, Beta);
    }

    private static bool CountsAsFailed(Device[] channel) =>
        Array.Exists(channel, device => device.Out == ChannelVote.Fail);

    private static bool VotesToTrip(Device[] channel) =>
        !CountsAsFailed(channel) && Array.Exists(channel, device => device.Out == ChannelVote.Trip);

    private static IEnumerable<int> TypesOf(Device[] channel) => channel.Select(device => device.Type).Order();

    private static Func<Device, bool> IsAsLateAs(Device other) =>
        device => device.Tests with { Slip = null } == other.Tests with { Slip = null };

    // A factor was chosen for the designed voting. The PDS method has one for the voting that is left; any other
    // factor stays, but not below 1.
    private double BetaFactor() =>
        Subsystem.BetaFactor switch
        {
            null => 1,
            { } factor when Voting == Subsystem.Voting => factor,
            { } factor when factor == Subsystem.Voting.PdsFactor => Voting.PdsFactor ?? factor,
            { } factor => Math.Max(1, factor),
        };

    // An instrument that several channels share takes all of them with it.
    private int SpareDevices()
    {
        var reach = Channels
            .SelectMany(channel => channel)
            .Where(device => device.Instrument != Device.Untagged)
            .CountBy(device => device.Instrument)
            .Select(instrument => instrument.Value)
            .OrderDescending()
            .Concat(Enumerable.Repeat(1, Voting.Channels));
        var lost = 0;
        return reach.TakeWhile(channels => (lost += channels) <= Voting.FaultTolerance).Count();
    }
}
