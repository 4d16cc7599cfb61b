using System.Diagnostics.CodeAnalysis;

namespace SisEdge.Core.Conditions;

/// <summary>A test on signals, such as <c>pump_running and not pump_command for 10s</c>.</summary>
public sealed class Condition
{
    private readonly string text;
    private readonly Expression expression;

    internal Condition(string text, Expression expression, IReadOnlyList<string> signals, TimeSpan hold)
    {
        this.text = text;
        this.expression = expression;
        Signals = signals;
        Hold = hold;
    }

    /// <summary>The distinct signal ids that it reads.</summary>
    public IReadOnlyList<string> Signals { get; }

    /// <summary>How long the whole of it must be true before it counts.</summary>
    public TimeSpan Hold { get; }

    public static bool TryParse(
        string text,
        [NotNullWhen(true)] out Condition? condition,
        [NotNullWhen(false)] out string? problem
    )
    {
        try
        {
            (condition, problem) = (Parse(text), null);
            return true;
        }
        catch (FormatException error)
        {
            (condition, problem) = (null, error.Message);
            return false;
        }
    }

    /// <exception cref="FormatException">The message says what to mend.</exception>
    public static Condition Parse(string text) => new ConditionParser(text).Parse();

    /// <summary>
    /// Its truth at one instant, without the hold. Null where it hangs on a signal that has no value.
    /// </summary>
    public bool? Evaluate(Func<string, double?> valueOf) => expression.Evaluate(valueOf);

    public override string ToString() => text;
}
