using SisEdge.Core.Gateways;
using SisEdge.Core.Plants;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

/// <summary>Warns of a device that is polled too slowly to judge the demands on a measure.</summary>
internal static class PollWarnings
{
    public static void Add(Gateway gateway, Plant plant, IdSet devices)
    {
        var deviceOf = gateway.Signals.ToDictionary(signal => signal.Id, signal => signal.Device);
        var measuresOf = plant
            .Measures.Where(measure => measure.ResponseTime is not null)
            .SelectMany(SignalsOf, (measure, signal) => (Measure: measure, Signal: signal))
            .ToLookup(use => deviceOf.GetValueOrDefault(use.Signal), use => use.Measure);
        foreach (var device in gateway.Devices)
        {
            if (measuresOf[device.Id].MinBy(measure => measure.ResponseTime) is not { } quickest)
            {
                continue;
            }

            var response = quickest.ResponseTime!.Value;
            var longest = DemandTiming.LongestPoll(response);
            if (device.Poll > longest && devices.Find(device.Id) is { } entry)
            {
                (entry.Find("poll") ?? entry).Warn(
                    $"a 'poll' of {Seconds(device.Poll)} is too slow for the response_time of {quickest.Id}, "
                        + $"{Seconds(response)}: a brief demand can pass unseen, so its trips cannot be judged; "
                        + $"poll every {Seconds(longest)} or faster"
                );
            }
        }
    }

    private static IEnumerable<string> SignalsOf(Measure measure) =>
        (measure.DemandWhen?.Signals ?? []).Concat(measure.ActedWhen?.Signals ?? []);

    private static string Seconds(TimeSpan span) => $"{Figures.Number(span.TotalSeconds)} s";
}
