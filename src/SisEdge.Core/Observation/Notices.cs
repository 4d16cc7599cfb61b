using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>
/// Events that no signal announces: a date has come, or the evidence has tipped. Each is raised once.
/// </summary>
internal static class Notices
{
    public static void Raise(Plant plant, Assessment assessment, Journal journal)
    {
        void Notice(string type, string section, Entry subject, bool holds, Func<string> message)
        {
            if (journal.Begins($"{type}:{section}:{subject.Id}", holds))
            {
                journal.Add(type, subject.Id, message());
            }
        }

        foreach (var (cause, rate) in plant.Causes.Zip(assessment.Causes))
        {
            Notice(EventTypes.RateContradicted, "causes", cause, rate.Contradicted, () =>
                $"{cause.Label}: {Contradiction(rate.Failures, "failure", rate.OperatingHours, rate.Design)}"
            );
        }

        foreach (var (type, rate) in plant.DeviceTypes.Zip(assessment.DeviceTypes))
        {
            Notice(EventTypes.RateContradicted, "device_types", type, rate.Contradicted, () =>
                $"{type.Label}: {Contradiction(rate.Failures, "hidden failure", rate.DeviceHours, rate.Design)}"
            );
        }

        // An observed duty near the declared one crosses it in every cycle, so this stands until the declaration
        // changes.
        foreach (
            var (equipment, use) in plant
                .Equipment.Zip(assessment.Equipment)
                .Where(pair => pair.Second.Duty > pair.Second.DeclaredDuty)
        )
        {
            Notice(EventTypes.DutyExceeded, Figures.Number(use.DeclaredDuty), equipment, true, () =>
                $"{equipment.Label} has run at least {Figures.Percent(use.Duty)} of the time, "
                + $"above its declared duty of {Figures.Percent(use.DeclaredDuty)}"
            );
        }

        foreach (var (measure, figures) in plant.Measures.Zip(assessment.Measures))
        {
            if (figures.FollowUp is not { } life)
            {
                continue;
            }

            Notice(EventTypes.TestDue, "measures", measure, life.Test?.Status == TestStatus.Due, () =>
                $"The proof test of {measure.Label} is due in {Figures.Hours(life.Test!.DueInHours)}"
            );
            Notice(EventTypes.TestOverdue, "measures", measure, life.Test?.Status == TestStatus.Overdue, () =>
                $"The proof test of {measure.Label} is overdue: "
                + $"its interval is {Figures.Hours(life.Test!.IntervalHours)}"
            );
            Notice(EventTypes.BypassExpired, "measures", measure, life.Bypass.Expired, () =>
                $"{measure.Label} has been bypassed for longer than the "
                + $"{Figures.Hours(life.Bypass.AllowedHours!.Value)} allowed"
            );
            Notice(EventTypes.DemandRateContradicted, "measures", measure, life.Demands.Contradicted, () =>
                $"{measure.Label}: "
                + $"{Contradiction(life.Demands.Count, "demand", life.ServiceHours, life.Demands.DesignRate)}"
            );
            Notice(EventTypes.RateContradicted, "measures", measure, figures.Contradicted, () =>
                $"{measure.Label}: its failed tests and demands contradict its design PFD of "
                + $"{Figures.Number(figures.DesignPfd)}"
            );
        }
    }

    private static string Contradiction(int count, string noun, double hours, double design) =>
        $"the design rate of {Figures.PerYear(design)} is contradicted by {Figures.Seen(count, noun, hours)}";
}
