namespace SisEdge.App.Tests.WireTrial;

internal sealed record Spell(double From, double To);

/// <summary>The times, in seconds, for which something was true. The last ends at the latest look.</summary>
internal sealed class Spells
{
    private readonly List<Spell> all = [];

    public IReadOnlyList<Spell> All => all;

    public bool IsOn { get; private set; }

    public void Note(bool on, double now)
    {
        if (on && !IsOn)
        {
            all.Add(new(now, now));
        }
        else if (IsOn)
        {
            all[^1] = all[^1] with { To = now };
        }

        IsOn = on;
    }

    public double LastedUpTo(double now) => IsOn ? now - all[^1].From : 0;

    /// <summary>The times between the spells, from the start of the run to its end.</summary>
    public IEnumerable<Spell> Between(double end) =>
        all.Select(spell => spell.To)
            .Prepend(0)
            .Zip(all.Select(spell => spell.From).Append(end), (from, to) => new Spell(from, to));
}
