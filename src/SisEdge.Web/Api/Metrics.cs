using System.Globalization;
using System.Text;
using SisEdge.Core.Live;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;
using SisEdge.Web.Serving;

namespace SisEdge.Web.Api;

/// <summary>The Prometheus text format, version 0.0.4. All are gauges: voiding a record can lower any count.</summary>
internal sealed class Metrics
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly StringBuilder text = new();

    public static string Of(Snapshot? now)
    {
        var metrics = new Metrics();
        metrics.Gauge("up", "1 while the service loop is making advice.", Bit(now is { Stalled: false }));

        // Prometheus would stamp a stalled loop's figures with the time of the scrape, so they are left out.
        if (now is { Stalled: false })
        {
            metrics.AddAdvice(now);
            metrics.AddRisk(now.State);
            metrics.AddSignals(now.State.Signals);
        }

        return metrics.text.ToString();
    }

    private static double Bit(bool value) => value ? 1 : 0;

    private void AddAdvice(Snapshot now)
    {
        var advice = now.State.Advice;
        Gauge("degraded", "1 while some signal is not good.", Bit(now.Degraded));
        Gauge("simulated", "1 if the plant is simulated.", Bit(now.Simulated));
        Gauge("recording", "0 while the ledger cannot be written.", Bit(advice.Recording != false));
        Gauge("notices", "Troubles of the gateway itself.", now.State.Notices.Count);
        Gauge("advice_cost", "What the advised measures cost.", advice.Cost);
        Gauge("advice_solve_seconds", "The time that the advice took.", advice.SolveMs / 1000);
        Gauges("advice_status", "1 for the advice's proof status.", "status", Enum.GetValues<SolveStatus>(), s =>
            (s.ToString().ToLowerInvariant(), Bit(s == advice.Status))
        );
        Gauges("hazard_advised_per_year", "Frequency once the advice is followed.", "hazard", advice.Hazards, h =>
            (h.Id, h.Advised)
        );
    }

    private void AddRisk(LiveState state)
    {
        var (hazards, causes) = (state.Assessment.Hazards, state.Assessment.Causes);
        Gauges("hazard_frequency_per_year", "Frequency as the plant stands.", "hazard", hazards, h =>
            (h.Id, h.Current)
        );
        Gauges(
            "hazard_worst_case_per_year",
            "Frequency if every measure of unknown state is out.",
            "hazard",
            hazards,
            h => (h.Id, h.WorstCase)
        );
        Gauges("hazard_target_per_year", "Tolerable frequency.", "hazard", hazards, h => (h.Id, h.Target));
        Gauges("hazard_met", "1 if the target is met, in the worst case too.", "hazard", hazards, h =>
            (h.Id, Bit(h.Met && Tolerance.Meets(h.WorstCase, h.Target)))
        );
        Gauges("cause_rate_per_year", "The rate that goes into the risk.", "cause", causes, c => (c.Id, c.Used));
        Gauges("cause_operating_seconds", "Observed operating time.", "cause", causes, c =>
            (c.Id, c.OperatingHours * 3600)
        );
        Gauges("cause_failures", "Failures on record.", "cause", causes, c => (c.Id, c.Failures));

        var installed = state.Assessment.Measures.Where(m => m.State != MeasureState.NotInstalled).ToList();
        Gauges("measure_working", "1 if an installed measure is known to be in service.", "measure", installed, m =>
            (m.Id, Bit(m is { State: MeasureState.Working, StateUnknown: false }))
        );
        Gauges("measure_pfd", "Probability of failure on demand.", "measure", installed, m => (m.Id, m.Pfd));
        Gauges(
            "measure_test_due_seconds",
            "Time to the next proof test; negative when overdue.",
            "measure",
            installed,
            m => (m.Id, m.FollowUp?.Test?.DueInHours * 3600)
        );
    }

    private void AddSignals(IReadOnlyList<SignalState> signals)
    {
        Gauges("signal_good", "1 if the signal's quality is good.", "signal", signals, s =>
            (s.Id, Bit(s.Quality == Quality.Good))
        );
        Gauges("signal_value", "The value of a good signal.", "signal", signals, s =>
            (s.Id, s.Quality == Quality.Good ? s.Value : null)
        );
    }

    private void Gauge(string name, string help, double value)
    {
        Describe(name, help);
        text.Append(CultureInfo.InvariantCulture, $"sisedge_{name} {value}\n");
    }

    private void Gauges<T>(
        string name,
        string help,
        string label,
        IEnumerable<T> items,
        Func<T, (string Id, double? Value)> read
    )
    {
        Describe(name, help);
        foreach (var (id, value) in items.Select(read).Where(sample => sample.Value is not null))
        {
            var quoted = id.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n");
            text.Append(CultureInfo.InvariantCulture, $"sisedge_{name}{{{label}=\"{quoted}\"}} {value}\n");
        }
    }

    private void Describe(string name, string help) =>
        text.Append(CultureInfo.InvariantCulture, $"# HELP sisedge_{name} {help}\n# TYPE sisedge_{name} gauge\n");
}
