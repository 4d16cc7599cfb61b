namespace SisEdge.Core.Reliability;

internal static class PoissonProcess
{
    /// <summary>1 - exp(-expected). For a small number the series keeps the digits, and is quicker.</summary>
    public static double AtLeastOne(double expected) =>
        expected < 0.02
            ? expected * (1 - (expected * (0.5 - (expected * ((1.0 / 6) - (expected / 24))))))
            : 1 - Math.Exp(-expected);
}
