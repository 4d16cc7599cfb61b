using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>
/// The time to the first proof, and to new, proved advice after one recorded event. Nothing is installed.
/// </summary>
internal static class AfterEvents
{
    public static bool Run(List<Case> cases, int count, int seed, TimeSpan limit)
    {
        var proved = true;
        Report.Head("plant", "first proof, ms", "event", "median, ms", "90th percentile, ms", "worst, ms");
        foreach (var each in cases)
        {
            var plant = each.Read();
            var first = each.AdviseRepeatedly(limit).Milliseconds;
            var advisor = new Advisor();
            var random = new Random(seed);
            var none = Case.NoEvidence;
            var standing = advisor.Advise(plant, none);
            proved &= standing.Status == SolveStatus.Optimal;
            Measure("a cause occurs", () =>
                none.Tallies with
                {
                    Failures = none.Tallies.Failures.Add(plant.Causes[random.Next(plant.Causes.Count)].Id, 1),
                }
            );
            if (plant.DeviceTypes.Count > 0)
            {
                Measure("a device fails its test", () =>
                    none.Tallies with
                    {
                        DeviceTypes = none.Tallies.DeviceTypes.Add(
                            plant.DeviceTypes[random.Next(plant.DeviceTypes.Count)].Id,
                            new DeviceTypeTally { Failures = 1, Hours = 8760 }
                        ),
                    }
                );
            }

            void Measure(string name, Func<Tallies> afterEvent)
            {
                List<double> times = [];
                var options = new AdviceOptions { Standing = standing, Live = true };
                for (var run = 0; run < Math.Max(count, 1); run++)
                {
                    // As in the service, the last solve before an event was of the plant without it.
                    advisor.Advise(plant, none, options);
                    var evidence = none with { Tallies = afterEvent() };
                    using var timeout = new CancellationTokenSource(limit);
                    var started = ProcessorTime.Milliseconds;
                    var advice = advisor.Advise(plant, evidence, options, timeout.Token);
                    times.Add(ProcessorTime.Milliseconds - started);
                    proved &= advice.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
                }

                Report.Row([
                    each.Name,
                    Report.Figure(first),
                    name,
                    .. Array.ConvertAll([0.5, 0.9, 1], share => Report.Figure(Report.Quantile(times, share))),
                ]);
            }
        }

        Console.WriteLine(
            proved ? "\nEvery answer was proved." : "\nAn answer was left unproved, or nothing was safe."
        );
        return proved;
    }
}
