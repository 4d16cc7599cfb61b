using SisEdge.Core.Conditions;

namespace SisEdge.Core.Tests.Conditions;

/// <summary>Sound conditions, damaged at random from a fixed seed.</summary>
public class ConditionFuzzTests
{
    private const int Rounds = 5000;
    private const long MostBytes = 1_000_000;

    private static readonly string[] Sound =
    [
        "pump_running and not pump_command for 10s",
        "(level >= 90.5 or not (a <> -1e-3)) and b == true for 1.5 min",
        "LT-101.pv > LT-102.pv for 3mo",
        "x for 1e3 h",
    ];

    private readonly Random random = new(61508);

    [Fact]
    public void A_damaged_condition_is_read_or_explained_in_bounded_memory()
    {
        var read = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var text = Sound[round % Sound.Length];
            for (var wounds = random.Next(1, 4); wounds > 0; wounds--)
            {
                text = Damage(text);
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            if (Condition.TryParse(text, out var condition, out var problem))
            {
                read++;
                Assert.True(condition.Hold >= TimeSpan.Zero, text);
                Assert.NotNull(condition.Evaluate(signal => condition.Signals.Contains(signal) ? 1 : null));
            }
            else
            {
                Assert.NotEmpty(problem);
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
        }

        Assert.InRange(read, Rounds / 20, Rounds - (Rounds / 20));
    }

    private string Damage(string text)
    {
        var from = random.Next(text.Length + 1);
        var to = random.Next(from, Math.Min(text.Length, from + 12) + 1);
        var middle = random.Next(5) switch
        {
            0 => "",
            1 => string.Concat(Enumerable.Repeat(text[from..to], 1 << random.Next(11))),
            2 => $"{(char)random.Next(char.MaxValue + 1)}",
            3 => $"{(char)random.Next(' ', '~')}",
            _ => Sound[random.Next(Sound.Length)][random.Next(10)..],
        };
        return text[..from] + middle + text[to..];
    }
}
