namespace SisEdge.Core.Conditions;

/// <summary>Three-valued logic: "false and unknown" is false, "true and unknown" is unknown.</summary>
internal abstract record Expression
{
    public abstract bool? Evaluate(Func<string, double?> valueOf);
}

internal sealed record Negation(Expression Inner) : Expression
{
    public override bool? Evaluate(Func<string, double?> valueOf) => !Inner.Evaluate(valueOf);
}

/// <summary>"and" when <paramref name="All"/>, otherwise "or".</summary>
internal sealed record Junction(bool All, Expression[] Parts) : Expression
{
    public override bool? Evaluate(Func<string, double?> valueOf)
    {
        bool? result = All;
        foreach (var part in Parts)
        {
            result = All ? result & part.Evaluate(valueOf) : result | part.Evaluate(valueOf);
        }

        return result;
    }
}

/// <summary>A signal, or else a constant.</summary>
internal readonly record struct Operand(string? Signal, double Constant)
{
    public double? Value(Func<string, double?> valueOf) => Signal is null ? Constant : valueOf(Signal);
}

internal sealed record Comparison(Operand Left, Func<double, double, bool> Holds, Operand Right) : Expression
{
    public override bool? Evaluate(Func<string, double?> valueOf) =>
        Left.Value(valueOf) is { } left
        && Right.Value(valueOf) is { } right
        && !double.IsNaN(left)
        && !double.IsNaN(right)
            ? Holds(left, right)
            : null;
}
