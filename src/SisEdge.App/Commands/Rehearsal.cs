using System.Runtime.CompilerServices;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.App.Commands;

/// <summary>
/// Compiling the optimizer takes a new process longer than most plants take to solve. So while the file is being read,
/// a spare core solves a made-up plant. Nothing waits for it, and nothing is kept but the compiled code.
/// </summary>
internal static class Rehearsal
{
    private const int Measures = 36;

    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(() => new Advisor().Advise(MadeUp(), Evidence.None(DateTimeOffset.UnixEpoch))) { IsBackground = true }.Start();
        }
    }

    /// <summary>Narrow hazards and a wide one, tangled enough to need cuts and branching.</summary>
    private static Plant MadeUp()
    {
        var (random, measures, hazards) = (new Random(1), new Measure[Measures], new Hazard[Measures / 2]);
        for (var m = 0; m < measures.Length; m++)
        {
            measures[m] = new() { Id = "M" + m, Options = [new() { Cost = random.Next(80, 120), Pfd = random.Next(5, 12) / 100.0 }] };
        }

        for (var h = 0; h < hazards.Length; h++)
        {
            var scenarios = new Scenario[h == 0 ? 12 : 2];
            for (var s = 0; s < scenarios.Length; s++)
            {
                var (first, stride, ids) = (random.Next(Measures), random.Next(1, 7), new string[5]);
                for (var i = 0; i < ids.Length; i++)
                {
                    ids[i] = measures[(first + (i * stride)) % Measures].Id;
                }

                scenarios[s] = new("C", ids);
            }

            hazards[h] = new() { Id = "H" + h, Target = Rate.FromPerYear(0.03 * scenarios.Length), Scenarios = scenarios };
        }

        return new() { Id = "rehearsal", Causes = [new() { Id = "C", Rate = Rate.FromPerYear(1) }], Measures = [.. measures], Hazards = [.. hazards] };
    }
}
