using MathNet.Numerics.Distributions;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tests.Planning;

/// <summary>
/// What a plant spent in ten years, and the share of that time for which each hazard was truly over target.
/// </summary>
internal sealed record Decade(double TestCost, double PurchaseCost, double[] ShareOver);

/// <summary>
/// Ten years of the tank farm, a quarter at a time. Its true rates are drawn from the prior. Causes occur and tests
/// fail at those rates, the gateway sees it all, and whatever the plan says is done at once.
/// </summary>
internal sealed class TenYears
{
    private const int Quarters = 40;
    private const double Quarter = Rate.HoursPerYear / 4;

    private static readonly Evidence Nothing = Evidence.None(new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));

    private readonly Plant plant;
    private readonly Random random;
    private readonly RiskModel truth;
    private readonly Observer observer;
    private readonly Dictionary<string, double> signals = new() { ["air_pressure"] = 7 };
    private readonly List<PlantEvent> events = [];
    private readonly double[] testedAt;
    private double hours;

    public TenYears(Plant plant, int seed)
    {
        this.plant = plant;
        random = new(seed);
        truth = new(DrawTruePlant(), Nothing);
        observer = new(plant, Nothing, 0, _ => "plc", id => signals.GetValueOrDefault(id));
        testedAt = new double[truth.Intervals.Count];
    }

    public int ChangesAfterFailures { get; private set; }

    public int ChangesAfterCleanTests { get; private set; }

    /// <summary>In a quarter with no test and no failure, whose quiet hours or wear moved a cause's rate.</summary>
    public int ChangesAfterHoursAlone { get; private set; }

    /// <summary>
    /// Times that the plan asked for a change just after it had been followed, or for one that bears only on hazards
    /// whose figures were still those that the last plan had left.
    /// </summary>
    public int Flaps { get; private set; }

    /// <summary>
    /// With nothing bought, and every interval that has choices fixed: at a year, or as the file has it.
    /// </summary>
    public Decade Fixed(bool yearly)
    {
        var design = truth.Present.Clone();
        foreach (var (index, _) in truth.Intervals.Index().Where(each => yearly && each.Item.Choices.Count > 0))
        {
            design.SetInterval(index, Rate.HoursPerYear);
        }

        return new(
            Quarters * TestCostOfQuarter(design),
            0,
            [.. plant.Hazards.Select((_, h) => IsOver(h, design) ? 1.0 : 0)]
        );
    }

    public Decade FollowingThePlan()
    {
        var search = new PlanSearch();
        var design = truth.Present.Clone();
        var over = new double[plant.Hazards.Count];
        var testCost = 0.0;
        var purchaseCost = 0.0;
        var known = 0;
        List<double>? left = null;
        PlannedDesign Ask() =>
            search.Find(new(new(plant, observer.Snapshot()), Rejections.None, default), new(), null, default).Planned;

        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var planned = Ask();
            if (planned.Steps.Any())
            {
                Classify(quarter == 0 ? null : events[known..]);
                Flaps += left is not null && HasGroundlessInterval(planned, left) ? 1 : 0;
                Follow(planned, design);
                purchaseCost += planned.PurchaseCost;
                Flaps += Ask().Steps.Any() ? 1 : 0;
            }

            left = Frequencies();
            known = events.Count;
            testCost += TestCostOfQuarter(design);
            over = [.. over.Select((share, h) => share + (IsOver(h, design) ? 1.0 / Quarters : 0))];
            Run();
            TestWhatIsDue(design);
        }

        return new(testCost, purchaseCost, over);
    }

    private Plant DrawTruePlant()
    {
        double Draw(GammaBelief belief) => Gamma.Sample(random, belief.Shape, belief.Exposure);
        MeasureOption True(MeasureOption option, double weight) =>
            option.Pfd is < 1 and var pfd
                ? option with
                {
                    Pfd = Beta.Sample(random, weight, weight * (1 - pfd) / pfd),
                }
                : option;

        // The credit rules are a policy and no law of nature, so the truth is without them.
        return plant with
        {
            DeviceTypes =
            [
                .. plant.DeviceTypes.Select(type =>
                    type with
                    {
                        LambdaDu = Rate.FromPerYear(type.LambdaDu.PerYear * Draw(Rates.Factor(type, Nothing))),
                    }
                ),
            ],
            Causes =
            [
                .. plant.Causes.Select(cause =>
                    cause with
                    {
                        Rate = Rate.FromPerYear(cause.Rate.PerYear * Draw(Rates.Factor(cause, plant, Nothing))),
                        History = null,
                    }
                ),
            ],
            Measures =
            [
                .. plant.Measures.Select(measure =>
                    measure with
                    {
                        Justified = "true",
                        Options = [.. measure.Options.Select(option => True(option, measure.PriorWeight))],
                    }
                ),
            ],
        };
    }

    private List<double> Frequencies()
    {
        var model = new RiskModel(plant, observer.Snapshot());
        var lasting = PlanChoices.Lasting(model);
        return [.. plant.Hazards.Select((_, hazard) => model.Frequency(hazard, lasting))];
    }

    private bool HasGroundlessInterval(PlannedDesign planned, List<double> left)
    {
        var now = Frequencies();
        return planned.ChangedIntervals.Any(index =>
            truth
                .Intervals[index]
                .UsedBy.SelectMany(user => truth.Layers.HazardsOf[user.Measure])
                .All(hazard => now[hazard] == left[hazard])
        );
    }

    private bool IsOver(int hazard, Design design) =>
        !Tolerance.Meets(truth.Frequency(hazard, design), truth.Target(hazard));

    private double TestCostOfQuarter(Design design) =>
        truth
            .Intervals.Select(
                (each, k) => RunningCosts.IsInUse(each, design) ? each.Cost * Quarter / design.Interval(k) : 0
            )
            .Sum();

    private void Classify(List<PlantEvent>? since)
    {
        var failed = since?.Exists(each => each.Type is EventTypes.Failure or EventTypes.TestFailed);
        var tested = since?.Exists(each => each.Type == EventTypes.TestPassed);
        ChangesAfterFailures += failed == true ? 1 : 0;
        ChangesAfterCleanTests += failed == false && tested == true ? 1 : 0;
        ChangesAfterHoursAlone += failed == false && tested == false ? 1 : 0;
    }

    private void Follow(PlannedDesign planned, Design design)
    {
        foreach (var purchase in planned.Purchases)
        {
            var (measure, option) = planned.Offers.Bought(purchase);
            var unused = truth
                .Layers.Links.IntervalsOf[measure]
                .Where(k => !RunningCosts.IsInUse(truth.Intervals[k], design));
            unused.ToList().ForEach(k => testedAt[k] = hours);
            design.Install(measure, option);
            Record(new(Type: EventTypes.Installed, Subject: planned.Offers.NameOf(purchase)));
        }

        foreach (var index in planned.ChangedIntervals)
        {
            design.SetInterval(index, planned.Design.Interval(index));
            Record(
                new(Type: EventTypes.IntervalSet, Subject: truth.Intervals[index].Id)
                {
                    Interval = $"{design.Interval(index)}h",
                }
            );
        }
    }

    /// <summary>Each piece of equipment runs for its duty from the start of the quarter.</summary>
    private void Run()
    {
        var start = hours;
        foreach (var share in plant.Equipment.Select(each => each.Duty).Append(0).Append(1).Distinct().Order())
        {
            hours = start + (share * Quarter);
            foreach (var equipment in plant.Equipment.Where(each => each.RunningWhen is not null))
            {
                signals[equipment.RunningWhen!.Signals[0]] = share < equipment.Duty ? 1 : 0;
                signals[equipment.HourMeter ?? ""] =
                    (start * equipment.Duty) + (Math.Min(share, equipment.Duty) * Quarter);
            }

            observer.Advance(hours, Nothing.Time.AddHours(hours), inTouch: true);
            observer.Sample("plc");
        }

        foreach (var (index, cause) in plant.Causes.Index())
        {
            if (random.NextDouble() < truth.CauseFrequencies[index] / 4)
            {
                Record(new(Type: EventTypes.Failure, Subject: cause.Id));
            }
        }
    }

    private void TestWhatIsDue(Design design)
    {
        foreach (var (index, interval) in truth.Intervals.Index())
        {
            var since = hours - testedAt[index];
            if (RunningCosts.IsInUse(interval, design) && since >= design.Interval(index) - 1)
            {
                testedAt[index] = hours;
                Test(interval, since);
            }
        }
    }

    private void Test(TestInterval interval, double since)
    {
        var measure = truth.Plant.Measures[interval.UsedBy[0].Measure];
        var option = measure.Options[interval.UsedBy[0].Option];
        var part = option.Subsystems.FirstOrDefault(each => TestIntervals.IdOf(measure, each) == interval.Id);
        var device = part ?? (ITestedDevice?)plant.Instruments.Find(interval.Id);
        var chance = device is null
            ? option.Pfd!.Value * since / interval.Interval.TotalHours
            : 1 - Math.Exp(-truth.Plant.DeviceTypes[device.Type].LambdaDu.PerHour * device.TestCoverage * since);
        var failed = Binomial.Sample(random, chance, part?.Voting.Channels ?? 1);
        var test = new Command(
            Type: EventTypes.TestPassed,
            Subject: part is null ? interval.Id : measure.Id,
            Parts: part is null ? null : [part.Id]
        );
        Record(
            failed == 0
                ? test
                : test with
                {
                    Type = EventTypes.TestFailed,
                    FailedChannels = part is null ? null : failed,
                }
        );
        if (failed > 0)
        {
            Record(new(Type: EventTypes.Repair, Subject: test.Subject));
        }
    }

    private void Record(Command command)
    {
        observer.Record(command with { By = "trial", Force = true }, "cli", () => events);
        events.AddRange(observer.TakeEvents());
    }
}
