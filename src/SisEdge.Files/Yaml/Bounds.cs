using SisEdge.Files.Input;

namespace SisEdge.Files.Yaml;

/// <summary>The numbers that a key takes, and how a message asks for them.</summary>
internal sealed record Bounds(double Least, double Most, string Wanted)
{
    public static Bounds Any { get; } = new(double.MinValue, double.MaxValue, "a finite number, such as 0.1 or 1e-3");

    public static Bounds ZeroOrMore { get; } = new(0, double.MaxValue, "a number of zero or more");

    public static Bounds AboveZero { get; } = new(double.Epsilon, 1e12, "a number above zero, up to 1e12");

    public static Bounds Cost { get; } = new(0, Limits.Cost, "a plain number from 0 to 1e12");

    public static Bounds Probability { get; } = new(double.Epsilon, 1, "a number above 0 and at most 1");

    public static Bounds Share { get; } = new(0, 1, "a number from 0 to 1");

    /// <summary>It may be written as a percentage.</summary>
    public bool IsShare => Most == 1;

    public bool Holds(double number) => number >= Least && number <= Most;
}
