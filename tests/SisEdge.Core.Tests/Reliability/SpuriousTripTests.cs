using System.Globalization;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Reliability;

public class SpuriousTripTests
{
    public static TheoryData<int, int> Votings =>
        [
            .. Enumerable
                .Range(1, 4)
                .SelectMany(channels => Enumerable.Range(1, channels), (channels, needed) => (needed, channels)),
        ];

    [Theory]
    [MemberData(nameof(Votings))]
    public void The_rate_is_that_of_a_markov_chain(int needed, int channels)
    {
        foreach (
            var (rate, repairHours, beta) in new[]
            {
                (1e-6, 8, 0),
                (1e-5, 72, 0),
                (1e-4, 72, 0),
                (2e-6, 8, 0.05),
                (1e-4, 24, 0.1),
            }
        )
        {
            var plant = Plant(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $$"""
                    device_types: {t: {lambda_du: 1e-6/h, lambda_s: {{rate}}/h} }
                    causes: {C: {rate: 0.1/y} }
                    measures:
                      M: {cost: 1, subsystems: {s: {type: t, test_interval: 1y, voting: {{needed}}oo{{channels}}, beta: {{beta}}, mttr: {{repairHours}}h} } }
                    hazards: {H: {target: 1/y, scenarios: [{cause: C, measures: M}]} }
                    """
                )
            );

            Near(
                Year / HoursToTrip(needed, channels, rate, repairHours, beta),
                plant.Assessed().Measures[0].SpuriousTripRate!.Value,
                0.05
            );
        }
    }

    /// <summary>The mean time to absorption. A state is the number of channels that have failed safely.</summary>
    private static double HoursToTrip(int needed, int channels, double rate, double repairHours, double beta)
    {
        // The times span many decades, which elimination by rows would lose, so the chain is folded from its far end.
        var hours = 0.0;
        var trips = 1.0;
        for (var down = needed - 1; down >= 0; down--)
        {
            var onward = (channels - down) * (1 - beta) * rate;
            var back = down / repairHours;
            var leaving = (onward * trips) + (beta * rate) + back;
            hours = (1 + (onward * hours)) / leaving;
            trips = ((onward * trips) + (beta * rate)) / leaving;
        }

        return hours;
    }
}
