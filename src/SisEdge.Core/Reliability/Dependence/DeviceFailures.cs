namespace SisEdge.Core.Reliability.Dependence;

/// <summary>
/// Splits the failures of a tree's devices into independent events: each device's own, those common to the channels of
/// a subsystem, and those common to a device type across measures.
/// </summary>
internal sealed class DeviceFailures
{
    private readonly List<Device> devices = [];

    /// <summary>For each device, the measures that use it.</summary>
    private readonly List<HashSet<int>> users = [];
    private readonly Dictionary<int, int> byInstrument = [];
    private readonly Dictionary<VotingGroup, int[][]> channelsOf = [];
    private readonly List<Redundancy> redundancies = [];
    private readonly Shocks shocks;

    /// <param name="groups">Each with the index of its measure.</param>
    /// <param name="betaBetween">For each device type.</param>
    public DeviceFailures(
        IEnumerable<(int Measure, VotingGroup Group)> groups,
        IReadOnlyList<double> betaBetween,
        TestCalendar calendar
    )
    {
        foreach (var (measure, group) in groups)
        {
            var channels = Array.ConvertAll(group.Channels, channel =>
                channel.OrderBy(device => device.Type).Select(device => Identify(device, measure)).ToArray()
            );
            channelsOf[group] = channels;
            if (group.Voting.FaultTolerance > 0)
            {
                AddRedundancy(group, channels);
            }
        }

        shocks = new(devices, calendar);
        var linked = Enumerable
            .Range(0, devices.Count)
            .GroupBy(device => devices[device].Type)
            .Where(IsInSeveralMeasures)
            .ToDictionary(type => type.Key, type => betaBetween[type.Key]);
        AddFailures(linked, hidden: true);
        AddFailures(linked, hidden: false);
    }

    public bool IsTooLarge => shocks.IsTooLarge;

    /// <summary>For each channel of the group, the events that keep it down.</summary>
    public IEnumerable<IEnumerable<BasicEvent>> Of(VotingGroup group) =>
        channelsOf[group].Select(channel => channel.SelectMany(shocks.Striking));

    private static double RateOf(Device device, bool hidden) => hidden ? device.Undetected : device.Detected;

    private static double GeometricMean(Device[][] channels, bool hidden) =>
        Math.Exp(channels.Average(channel => Math.Log(channel.Sum(device => RateOf(device, hidden)))));

    private int Identify(Device device, int measure)
    {
        if (device.Instrument == Device.Untagged || !byInstrument.TryGetValue(device.Instrument, out var index))
        {
            index = devices.Count;
            byInstrument[device.Instrument] = index;
            devices.Add(device);
            users.Add([]);
        }

        users[index].Add(measure);
        return index;
    }

    // Two measures that vote on the same instruments face one common cause, not two.
    private void AddRedundancy(VotingGroup group, int[][] channels)
    {
        var members = channels.SelectMany(channel => channel).ToHashSet();
        var twin = redundancies.FindIndex(other =>
            other.Channels.Length == channels.Length && other.Members.SetEquals(members)
        );
        if (twin < 0)
        {
            redundancies.Add(new(group, channels, members, group.Beta));
            return;
        }

        var mine = group.Beta;
        var theirs = redundancies[twin].Beta;
        var beta = mine.Undetected * mine.Factor > theirs.Undetected * theirs.Factor ? mine : theirs;
        redundancies[twin] = redundancies[twin] with
        {
            Beta = beta with { Detected = Math.Max(mine.Detected, theirs.Detected) },
        };
    }

    private bool IsInSeveralMeasures(IEnumerable<int> ofOneType) =>
        ofOneType.Any(device => !users[device].SetEquals(users[ofOneType.First()]));

    private void AddFailures(Dictionary<int, double> betaBetween, bool hidden)
    {
        if (devices.TrueForAll(device => RateOf(device, hidden) == 0))
        {
            return;
        }

        var between = Enumerable
            .Range(0, devices.Count)
            .Select(device => ShareBetween(device, betaBetween, hidden))
            .ToArray();
        foreach (var type in betaBetween.Keys)
        {
            var ofType = Enumerable.Range(0, devices.Count).Where(device => devices[device].Type == type).ToArray();
            var reached = 0.0;
            foreach (var share in ofType.Select(device => between[device]).Distinct().Order())
            {
                var rate = (share - reached) * RateOf(devices[ofType[0]], hidden);
                shocks.Add(
                    rate,
                    [.. ofType.Where(device => between[device] >= share).Select(device => new[] { device })],
                    hidden
                );
                reached = share;
            }
        }

        foreach (var redundancy in redundancies.Where(redundancy => redundancy.CommonShare(hidden) > 0))
        {
            // Taking a channel out of service must not make the common cause rarer.
            var group = redundancy.Group;
            var share = redundancy.CommonShare(hidden);
            var rate = share * Math.Max(GeometricMean(group.Channels, hidden), GeometricMean(group.Designed, hidden));

            // What strikes the whole type is part of the group's beta, and has been counted.
            shocks.Add(rate, redundancy.Channels, hidden, struck =>
                group.HasLikeChannels ? 1 - (struck.Min(device => between[device]) / share) : 1
            );
        }

        for (var device = 0; device < devices.Count; device++)
        {
            shocks.Add(
                OwnShare(device, between[device], hidden) * RateOf(devices[device], hidden),
                [
                    [device],
                ],
                hidden
            );
        }
    }

    // What strikes several channels of a subsystem together is, by definition, no more than its own common cause.
    private double ShareBetween(int device, Dictionary<int, double> betaBetween, bool hidden)
    {
        var type = devices[device].Type;
        var share = betaBetween.GetValueOrDefault(type);
        foreach (var redundancy in redundancies.Where(redundancy => share > 0 && redundancy.Members.Contains(device)))
        {
            if (redundancy.Channels.Count(channel => channel.Any(other => devices[other].Type == type)) > 1)
            {
                share = Math.Min(share, redundancy.CommonShare(hidden));
            }
        }

        return share;
    }

    private double OwnShare(int device, double between, bool hidden)
    {
        var common = between;
        foreach (var redundancy in redundancies.Where(redundancy => redundancy.Members.Contains(device)))
        {
            // A device that also stands alone somewhere must keep its whole rate, whatever the voting factor.
            var alone = users[device].Count > 1 || redundancy.Channels.Count(channel => channel.Contains(device)) > 1;
            var beta = alone
                ? Math.Min(redundancy.Share(hidden), redundancy.CommonShare(hidden))
                : redundancy.Share(hidden);
            common = Math.Max(common, redundancy.Group.HasLikeChannels ? beta : beta + between);
        }

        return Math.Max(0, 1 - common);
    }

    /// <summary>Channels that back each other up.</summary>
    private sealed record Redundancy(VotingGroup Group, int[][] Channels, HashSet<int> Members, BetaModel Beta)
    {
        public double Share(bool hidden) => hidden ? Beta.Undetected : Beta.Detected;

        public double CommonShare(bool hidden) => Share(hidden) * Beta.Factor;
    }
}
