using SisEdge.Core.Units;

namespace SisEdge.Core.Reliability;

/// <summary>
/// How often a subsystem trips when nothing is wrong: whenever M of its N channels have failed safely at once.
/// </summary>
internal static class SpuriousTrips
{
    /// <summary>
    /// Per year. A channel that has failed safely shows it at once, and is restored in its repair time.
    /// </summary>
    public static double RateOf(VotingGroup group)
    {
        var rates = Array.ConvertAll(group.Channels, channel => channel.Sum(device => device.Safe));
        if (Array.TrueForAll(rates, rate => rate == 0))
        {
            return 0;
        }

        var channels = group.Channels.Length;
        var beta = channels > 1 ? group.Beta.Undetected : 0;
        var commonCause = beta * group.Beta.Factor * Math.Exp(rates.Average(Math.Log));
        var awaitingRepair = Array.ConvertAll(group.Channels, channel =>
            (1 - beta) * channel.Sum(device => device.Safe * device.Tests.Mttr)
        );

        // Short of a trip the channels are independent, so a state's weight is the product of λ × MTTR of those down.
        var running = 0.0;
        var tripping = 0.0;
        for (var down = 0u; down < 1u << channels; down++)
        {
            var count = (int)uint.PopCount(down);
            if (count >= group.Voting.Needed)
            {
                continue;
            }

            var weight = 1.0;
            var next = 0.0;
            for (var channel = 0; channel < channels; channel++)
            {
                var isDown = (down >> channel & 1) == 1;
                weight *= isDown ? awaitingRepair[channel] : 1;
                next += isDown ? 0 : (1 - beta) * rates[channel];
            }

            running += weight;
            tripping += count == group.Voting.Needed - 1 ? weight * next : 0;
        }

        return (commonCause + (tripping / running)) * Rate.HoursPerYear;
    }
}
