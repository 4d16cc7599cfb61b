namespace SisEdge.Simulator.Physics;

/// <summary>
/// A machine that runs and rests in turn. Each cycle draws its own length, so that no polling period can fall into
/// step with it and see the wrong duty.
/// </summary>
internal sealed class DutyCycle
{
    private const double WarmingHours = 1.0 / 3;

    private readonly Random random;
    private readonly double meanHours;
    private readonly double duty;
    private double cycleHours;
    private double hoursInPhase;

    /// <param name="seeds">
    /// Gives it a sequence of its own, which the order of other machines' draws cannot change.
    /// </param>
    /// <param name="duty">The share of each cycle that it runs.</param>
    public DutyCycle(Random seeds, double meanHours, double duty)
    {
        random = new Random(seeds.Next());
        this.meanHours = meanHours;
        this.duty = duty;
        StartNextPhase();
    }

    public bool Running { get; private set; }

    /// <summary>How far it is through the present run or rest, from 0 to 1.</summary>
    public double Progress => hoursInPhase / PhaseHours;

    public double RunningHours { get; private set; }

    /// <summary>A first-order lag of <see cref="Running"/>: 0 when cold, 1 at working temperature.</summary>
    public double Warmth { get; private set; }

    private double PhaseHours => cycleHours * (Running ? duty : 1 - duty);

    public void Advance(double hours)
    {
        while (hours >= PhaseHours - hoursInPhase)
        {
            var rest = PhaseHours - hoursInPhase;
            Spend(rest);
            hours -= rest;
            StartNextPhase();
        }

        Spend(hours);
    }

    private void Spend(double hours)
    {
        hoursInPhase += hours;
        RunningHours += Running ? hours : 0;
        Warmth = double.Lerp(Running ? 1 : 0, Warmth, Math.Exp(-hours / WarmingHours));
    }

    private void StartNextPhase()
    {
        Running = !Running;
        hoursInPhase = 0;
        if (Running)
        {
            cycleHours = meanHours * double.Lerp(0.7, 1.3, random.NextDouble());
        }
    }
}
