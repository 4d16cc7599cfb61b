using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;

namespace SisEdge.Scada.Tests.Rig;

internal static class Samples
{
    public static Advice Advice(long sequence, double fire, DateTimeOffset now) =>
        new()
        {
            Schema = 1,
            Plant = "fuel-supply",
            Status = SolveStatus.Optimal,
            Method = SolveMethod.Exact,
            Summary = fire > 1e-5 ? "Add D4." : "Nothing to add.",
            Add = fire > 1e-5 ? ["D4"] : [],
            Test = [],
            Selected = ["D3", "S3"],
            Unavailable = [],
            Cost = fire > 1e-5 ? 25 : 0,
            TotalCost = 210,
            LowerBound = 0,
            Hazards =
            [
                new("fire", 1e-5, fire, 1.7e-6) { WorstCase = fire },
                new("overflow", 1e-3, 7e-5, 7e-5) { WorstCase = 7e-5 },
            ],
            Reasons = ["Température élevée"],
            Needs = [],
            Warnings = [],
            Sequence = sequence,
            Revision = sequence,
            Time = now,
            HeartbeatSeconds = 60,
            Model = "0123abcd",
            Simulated = false,
            Quality = AdviceQuality.Good,
            Stale = [],
            Recording = true,
        };

    public static LiveState State(DateTimeOffset now) =>
        new(
            now,
            new Plant
            {
                Id = "fuel-supply",
                Currency = "EUR",
                Causes = [],
                Measures = [],
                Hazards = [],
            },
            Evidence.None(now),
            new Assessment
            {
                Plant = "fuel-supply",
                Model = "0123abcd",
                Hazards = [],
                Measures =
                [
                    new()
                    {
                        Id = "S3",
                        State = MeasureState.Working,
                        Pfd = 1e-3,
                        DesignPfd = 1e-3,
                        Sil = 2,
                        SilByPfd = 2,
                    },
                ],
                Causes = [new("overheat", 12, 0, 0.06, 0.059, 0.003, 0.18, 0.06, 12, 1, false)],
                Equipment = [new("pump", 12, 0, 12, 3, 1, 1, false)],
                DeviceTypes = [new("valve", 100, 0, 0.02, 0.019, 0.001, 0.06, 0.02, false)],
                Warnings = [],
            },
            Advice(1, 6.5e-6, now),
            [new("level", 41.5, Quality.Good, now) { Units = "%" }, new("never_read", null, Quality.Bad, null)],
            SignalsVersion: 1,
            RatesVersion: 1
        );
}
