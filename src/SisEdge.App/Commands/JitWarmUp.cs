using System.Runtime.CompilerServices;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.App.Commands;

/// <summary>
/// Compiling the optimizer takes a new process longer than most plants take to solve. So while the file is being read,
/// a spare core solves made-up plants. Nothing waits for it, and nothing is kept but the compiled code.
/// </summary>
internal static class JitWarmUp
{
    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    /// <summary>Small and large plants take different ways through the optimizer.</summary>
    private static void Run()
    {
        new Advisor().Advise(MadeUp(measureCount: 36, hazardCount: 12), Evidence.None(DateTimeOffset.UnixEpoch));
        new Advisor().Advise(MadeUp(measureCount: 200, hazardCount: 30), Evidence.None(DateTimeOffset.UnixEpoch));
    }

    /// <summary>
    /// A wide hazard, one that any measure meets, one that forces its measures, and others tangled enough to need cuts
    /// and branching.
    /// </summary>
    private static Plant MadeUp(int measureCount, int hazardCount)
    {
        var (random, measures, hazards) = (new Random(1), new Measure[measureCount], new Hazard[hazardCount]);
        for (var m = 0; m < measures.Length; m++)
        {
            measures[m] = new()
            {
                Id = "M" + m,
                Options = [new() { Cost = random.Next(80, 120), Pfd = random.Next(5, 12) / 100.0 }],
            };
        }

        for (var h = 0; h < hazards.Length; h++)
        {
            var scenarios = new Scenario[
                h switch
                {
                    0 => 12,
                    1 => 1,
                    _ => 2,
                }
            ];
            for (var s = 0; s < scenarios.Length; s++)
            {
                var (first, stride, ids) = (random.Next(measureCount), random.Next(1, 7), new string[h == 2 ? 2 : 5]);
                for (var i = 0; i < ids.Length; i++)
                {
                    ids[i] = measures[(first + (i * stride)) % measureCount].Id;
                }

                scenarios[s] = new("C", ids);
            }

            hazards[h] = new()
            {
                Id = "H" + h,
                Target = Rate.FromPerYear(h == 1 ? 0.2 : 0.03 * scenarios.Length),
                Scenarios = scenarios,
            };
        }

        return new()
        {
            Id = "warm-up",
            Causes = [new() { Id = "C", Rate = Rate.FromPerYear(1) }],
            Measures = [.. measures],
            Hazards = [.. hazards],
        };
    }
}
