using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Simulator.Modbus;
using SisEdge.Simulator.Plants;
using SisEdge.Simulator.Scripts;

namespace SisEdge.Simulator;

/// <summary>A plant model on an accelerated clock. Every member first brings it up to the present.</summary>
internal sealed class RunningPlant
{
    private readonly Lock gate = new();
    private readonly HashSet<string> active = [];
    private readonly SlowMotion slowMotion = new();
    private readonly TimeProvider time;
    private readonly PlantKind kind;
    private readonly IPlantModel model;
    private readonly Queue<ScriptStep> steps;
    private readonly long started;
    private TimeSpan realTime;
    private double hours;
    private double speed;

    public RunningPlant(SimulationOptions options, TimeProvider time)
    {
        kind = PlantKind.For(options);
        this.time = time;
        speed = CheckSpeed(options.Speed);
        model = kind.Create(new Random(options.Seed), active);
        steps = new(options.Script?.Steps ?? []);
        started = time.GetTimestamp();
    }

    public double Speed
    {
        get => Now(() => speed);
        set => Now(() => speed = CheckSpeed(value));
    }

    /// <summary>The speed at this moment, which is lower than <see cref="Speed"/> during a quick fault.</summary>
    public double PresentSpeed => Now(() => Pace);

    public double Hours => Now(() => hours);

    public bool PlcOnline => Now(() => !active.Contains(PlantKind.PlcOffline.Id));

    public IReadOnlyList<Fault> Faults =>
        Now(() =>
            kind
                .Faults.Select(fault =>
                    fault with
                    {
                        Active = active.Contains(fault.Id) || slowMotion.HoldsBack(fault.Id),
                    }
                )
                .ToArray()
        );

    private double Pace => slowMotion.IsOn ? Math.Min(speed, SlowMotion.Speed) : speed;

    public void Set(string faultId, bool on) => Now(() => Switch(kind.FaultNamed(faultId).Id, on));

    public ProcessImage Scan() => Now(() => model.Scan(realTime));

    public static double CheckSpeed(double speed) =>
        speed is >= Simulation.LeastSpeed and <= Simulation.MostSpeed
            ? speed
            : throw new BadInputException(
                $"The speed must be a number from {Figures.Number(Simulation.LeastSpeed)} to "
                    + $"{Figures.Number(Simulation.MostSpeed)}."
            );

    private T Now<T>(Func<T> use)
    {
        lock (gate)
        {
            CatchUp();
            return use();
        }
    }

    // Steps happen at their own plant time, not when somebody next looks, so that a run can be repeated.
    private void CatchUp()
    {
        var now = time.GetElapsedTime(started);
        var realHours = (now - realTime).TotalHours;
        realTime = now;
        while (NextChange() is { } next && next <= hours + (realHours * Pace))
        {
            realHours = Math.Max(0, realHours - ((next - hours) / Pace));
            AdvanceTo(next);
            active.UnionWith(slowMotion.Reach(next));
            if (steps.TryPeek(out var step) && step.At.TotalHours <= next)
            {
                Play(steps.Dequeue());
            }
        }

        AdvanceTo(hours + (realHours * Pace));
    }

    private double? NextChange() =>
        steps.TryPeek(out var step)
            ? Math.Min(step.At.TotalHours, slowMotion.NextChange ?? double.MaxValue)
            : slowMotion.NextChange;

    private void AdvanceTo(double plantHours)
    {
        model.Advance(plantHours - hours, Pace);
        hours = plantHours;
    }

    private void Play(ScriptStep step)
    {
        switch (step)
        {
            case FaultStep fault:
                Switch(fault.FaultId, fault.Active);
                break;
            case SpeedStep change:
                speed = change.Speed;
                break;
        }
    }

    private bool Switch(string faultId, bool on)
    {
        if (!on)
        {
            slowMotion.Cancel(faultId);
            return active.Remove(faultId);
        }

        if (speed > SlowMotion.Speed && kind.FaultNamed(faultId).IsQuick && !active.Contains(faultId))
        {
            slowMotion.HoldBack(faultId, hours);
            return true;
        }

        return active.Add(faultId);
    }
}
