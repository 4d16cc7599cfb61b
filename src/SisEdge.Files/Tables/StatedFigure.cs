using System.Globalization;
using SisEdge.Core.Units;

namespace SisEdge.Files.Tables;

/// <summary>A number and the cell that states it.</summary>
/// <param name="Value">NaN if it could not be read, which has been reported.</param>
/// <param name="Unit">Of a rate, as a plant file spells it.</param>
internal sealed record StatedFigure(CellLocation Where, double Value, string Unit = "")
{
    /// <summary>The value, and for a rate the value per year.</summary>
    public double Size =>
        Unit.Length == 0 ? Value
        : Quantity.TryParseRate(ToString(), out var rate, out _) ? rate.PerYear
        : double.NaN;

    /// <summary>
    /// The first of two statements of one figure. If they differ, that is reported, since neither can be preferred.
    /// </summary>
    public static StatedFigure? Agreed(StatedFigure? first, StatedFigure? second, string subject, string noun)
    {
        if (first is not null && second is not null && first.DiffersFrom(second))
        {
            second.Where.Error(
                $"{Input.Problems.Quote(subject)} has the {noun} {second} here, but {first} in "
                    + $"{first.Where.NameFrom(second.Where)}; make them agree, or give the two different names"
            );
        }

        return first ?? second;
    }

    public bool DiffersFrom(StatedFigure other) => Math.Abs(Size - other.Size) > 1e-9 * Size;

    /// <summary>With every digit that it has. A cost has no exponent.</summary>
    public override string ToString() =>
        Value.ToString(
            Value is > 0 and < 0.001 ? "0.##############e-0" : "0.##################",
            CultureInfo.InvariantCulture
        ) + Unit;
}
