using System.Globalization;

namespace SisEdge.Core.Signals;

/// <summary>
/// Turns raw numbers into the ones that an engineer would write, since conditions compare them exactly.
/// </summary>
public static class Scaling
{
    /// <summary>The double with the float's shortest decimal: 0.1, where a cast gives 0.10000000149.</summary>
    public static double Widen(float value)
    {
        Span<char> text = stackalloc char[32];
        return float.IsFinite(value) && value.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture)
            ? double.Parse(text[..length], CultureInfo.InvariantCulture)
            : value;
    }

    /// <summary>raw x scale + offset, in decimal so that 3 x 0.1 is 0.3.</summary>
    public static double Apply(double raw, double scale, double offset) =>
        (scale, offset) switch
        {
            (1, 0) => raw,
            _ when FitsDecimal(raw) && FitsDecimal(scale) && FitsDecimal(offset) => (double)(
                ((decimal)raw * (decimal)scale) + (decimal)offset
            ),
            _ => (raw * scale) + offset,
        };

    // Within these bounds a product neither overflows a decimal nor runs out of its 28 places.
    private static bool FitsDecimal(double value) => Math.Abs(value) is 0 or (>= 1e-7 and <= 1e13);
}
