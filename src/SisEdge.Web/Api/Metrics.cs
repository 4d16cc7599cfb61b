using System.Globalization;
using System.Text;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;
using SisEdge.Core.Verdicts;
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
            metrics.AddVerdict(now.State);
            metrics.AddSteps(now.State);
            metrics.AddAdvice(now);
            metrics.AddRisk(now.State);
            metrics.AddSignals(now.State.Signals);
        }

        return metrics.text.ToString();
    }

    private static double Bit(bool value) => value ? 1 : 0;

    private static string Label(string name, string value) =>
        $"{name}=\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"";

    private void AddVerdict(LiveState state)
    {
        var verdict = Safety.Of(state).Verdict;
        var verdicts = Enum.GetValues<Verdict>();
        Gauges("verdict", "1 for the plant's verdict. Only met is an all-clear.", "verdict", verdicts, v =>
            (Safety.Word(v), Bit(v == verdict))
        );

        var hazards = state.Assessment.Hazards;
        Describe("hazard_verdict", "1 for the hazard's verdict.");
        foreach (var hazard in hazards)
        {
            foreach (var each in verdicts)
            {
                var labels = $"{Label("hazard", hazard.Id)},{Label("verdict", Safety.Word(each))}";
                Sample("hazard_verdict", labels, Bit(each == Safety.Of(hazard)));
            }
        }

        Describe("hazard_caution", "1 for each kind of caution that stands against a hazard.");
        foreach (var hazard in hazards)
        {
            foreach (var code in hazard.Cautions.Select(caution => caution.Code).Distinct())
            {
                Sample("hazard_caution", $"{Label("hazard", hazard.Id)},{Label("code", code)}", 1);
            }
        }

        Gauges("hazard_met", "1 if the hazard's verdict is met.", "hazard", hazards, h =>
            (h.Id, Bit(Safety.Of(h) == Verdict.Met))
        );
        Gauges("hazard_past_year_per_year", "Average frequency over the last 365 days.", "hazard", hazards, h =>
            (h.Id, h.PastYear)
        );
        var active = state.Assessment.Active.ToHashSet();
        Gauges("cause_active", "1 while the cause is under way.", "cause", state.Assessment.Causes, c =>
            (c.Id, Bit(active.Contains(c.Id)))
        );
    }

    private void AddSteps(LiveState state)
    {
        // The assessment is made afresh each second, so its times run down between two revisions of the advice.
        if ((state.Assessment.Now ?? state.Advice.Now) is { } now)
        {
            Gauge("now_steps", "The steps that the operator is advised to take.", now.Steps.Count);
            Gauge("now_enough", "1 if those steps meet every target.", Bit(now.Enough));
            Gauge("now_cost_per_day", "What they cost by the day.", now.CostPerDay);
            Gauge("now_allowed_seconds", "How long things may stay as they are.", now.AllowedHours * 3600);
            Gauge(
                "now_time_short",
                "1 once a quarter or less of the allowed time is left.",
                Bit(now.TimeLeft is TimeLeft.Little or TimeLeft.None)
            );
            var bypasses = now.Bypasses.DistinctBy(bypass => bypass.Id).ToList();
            Gauges("bypass_seconds", "How long a bypass has stood.", "id", bypasses, b => (b.Id, b.Hours * 3600));
            Gauges("bypass_left_seconds", "How much longer it may stand.", "id", bypasses, b =>
                (b.Id, b.HoursLeft * 3600)
            );
        }

        if (state.Advice.Plan is { } plan)
        {
            Gauge(
                "plan_steps",
                "The plan's purchases and changes of test interval.",
                plan.Add.Count + plan.Intervals.Count
            );
            Gauge("plan_cost", "The plan's change in cost over the horizon; negative for a saving.", plan.Cost);
        }
    }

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
        var hazards = state.Assessment.Hazards;
        var causes = state.Assessment.Causes;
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

    private void Gauge(string name, string help, double? value)
    {
        Describe(name, help);
        if (value is not null)
        {
            text.Append(CultureInfo.InvariantCulture, $"sisedge_{name} {value}\n");
        }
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
            Sample(name, Label(label, id), value!.Value);
        }
    }

    private void Sample(string name, string labels, double value) =>
        text.Append(CultureInfo.InvariantCulture, $"sisedge_{name}{{{labels}}} {value}\n");

    private void Describe(string name, string help) =>
        text.Append(CultureInfo.InvariantCulture, $"# HELP sisedge_{name} {help}\n# TYPE sisedge_{name} gauge\n");
}
