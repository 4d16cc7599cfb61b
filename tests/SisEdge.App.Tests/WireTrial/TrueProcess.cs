using SisEdge.Simulator;
using SisEdge.Simulator.Modbus;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>
/// The simulated tank farm, upset at random, and the truth about it, read straight from its registers.
/// </summary>
internal sealed class TrueProcess(VirtualClock clock, Random random)
{
    private readonly RunningPlant plant = new(new() { Plant = "tank-farm", Speed = 1 }, clock);

    /// <summary>Each is set for a time between the two figures, in seconds, and then rests.</summary>
    private readonly Upset[] upsets =
    [
        new("bypass", 2, 40),
        new("air-loss", 20, 40) { LongestRest = 900 },
        new("demand", 55, 130),
        new("failed-demand", 40, 130),
        new("spurious-trip", 25, 50),
    ];

    public List<string> Diary { get; } = [];

    public ProcessImage Image { get; private set; } = new();

    public Spells Bypass { get; } = new();

    public Spells AirLoss { get; } = new();

    public Spells StuckGauge { get; } = new();

    /// <summary>For each of the three tanks.</summary>
    public Spells[] Demand { get; } = [new(), new(), new()];

    public Spells[] Unanswered { get; } = [new(), new(), new()];

    public Spells[] Shut { get; } = [new(), new(), new()];

    /// <param name="ripples">T1's level dips below its trip point for 0.15 s in every second and a half.</param>
    public void Scan(bool ripples)
    {
        var now = clock.Seconds;
        foreach (var upset in upsets)
        {
            if (upset.Play(plant, now, random) is { } change)
            {
                Diary.Add($"{now:0.00} s: {change}");
            }
        }

        Image = plant.Scan();
        Bypass.Note((Image.Holdings[1] & 1) == 1, now);
        AirLoss.Note(Image.Inputs[18] < 40, now);
        StuckGauge.Note(Level(2) > 85 && Level(0) < 80, now);
        for (var tank = 0; tank < 3; tank++)
        {
            Demand[tank].Note(Level((4 * tank) + 2) >= 90, now);
            Shut[tank].Note(Image.Discretes[(2 * tank) + 1], now);
            Unanswered[tank].Note(Demand[tank].IsOn && !Shut[tank].IsOn, now);
        }

        if (ripples && Demand[0].IsOn && now % 1.5 < 0.15)
        {
            Image.SetLevel(2, 84);
        }
    }

    private float Level(int address) =>
        BitConverter.UInt32BitsToSingle(((uint)Image.Inputs[address] << 16) | Image.Inputs[address + 1]);

    private sealed class Upset(string fault, int shortest, int longest)
    {
        private double? next;
        private bool on;

        public int LongestRest { get; init; } = 300;

        /// <summary>Returns what it has changed, if anything.</summary>
        public string? Play(RunningPlant plant, double now, Random random)
        {
            if (now < (next ??= random.Next(LongestRest)))
            {
                return null;
            }

            on = !on;
            plant.Set(fault, on);
            next = now + (on ? random.Next(shortest, longest) : random.Next(45, LongestRest));
            return $"{(on ? "set" : "clear")} {fault}";
        }
    }
}
