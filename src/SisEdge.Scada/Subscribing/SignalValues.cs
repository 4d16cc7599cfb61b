using System.Globalization;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Scada.Sparkplug;

namespace SisEdge.Scada.Subscribing;

/// <summary>
/// Turns what a publisher sent into a reading, by the same rules for a plain topic and for Sparkplug.
/// </summary>
internal static class SignalValues
{
    private const int MostQuotedCharacters = 40;

    /// <summary>The good qualities of OPC DA end with "local override", with both limit bits set.</summary>
    private const int LastGoodCode = 219;

    /// <summary>Above it, a double no longer holds every bit of a whole number.</summary>
    private const double LargestWhole = 1L << 53;

    public static Reading Bad(this BrokerSignal signal, string problem) => new(signal.Id, 0, Quality.Bad, problem);

    public static Reading Stale(this BrokerSignal signal, string problem) => new(signal.Id, 0, Quality.Stale, problem);

    /// <summary>By the codes that Sparkplug takes from OPC DA.</summary>
    public static Quality QualityOf(long code) =>
        code switch
        {
            >= (long)MetricQuality.Good and <= LastGoodCode => Quality.Good,
            (long)MetricQuality.Stale => Quality.Stale,
            _ => Quality.Bad,
        };

    public static Reading FromText(this BrokerSignal signal, string text)
    {
        var word = text.Trim();
        double? number = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed)
            ? parsed
            : word.ToUpperInvariant() switch
            {
                "TRUE" or "ON" or "ACTIVE" => 1,
                "FALSE" or "OFF" or "CLEARED" or "INACTIVE" => 0,
                _ => null,
            };
        return number is { } raw
            ? signal.FromNumber(raw)
            : signal.Bad($"{Quote(word)} is not a number with a decimal point, true, false, ON or OFF.");
    }

    public static Reading FromNumber(this BrokerSignal signal, double raw)
    {
        if (!double.IsFinite(raw) || signal.Invalid.Contains(raw))
        {
            return signal.Bad("Its value stands for no reading; check the instrument.");
        }

        if (signal.Bit is not null || signal.ActiveLow)
        {
            return ToState(signal, raw);
        }

        var value = Scaling.Apply(raw, signal.Scale, signal.Offset);
        if (!double.IsFinite(value) || value < signal.Range?.Low || value > signal.Range?.High)
        {
            return signal.Bad($"{Figures.Number(value)} is outside its range; check the instrument, and 'scale'.");
        }

        return new(signal.Id, value, Quality.Good);
    }

    /// <summary>Another program's text, short and on one line.</summary>
    public static string Quote(string text)
    {
        var start = string.Concat(text.EnumerateRunes().Take(MostQuotedCharacters));
        var plain = string.Concat(start.Select(character => char.IsControl(character) ? ' ' : character));
        return start.Length < text.Length ? $"'{plain}...'" : $"'{plain}'";
    }

    private static Reading ToState(BrokerSignal signal, double raw)
    {
        if (!double.IsInteger(raw) || Math.Abs(raw) > LargestWhole)
        {
            return signal.Bad($"{Figures.Number(raw)} is not a state or a status word; check 'bit' and 'active'.");
        }

        var set = signal.Bit is { } bit ? (((long)raw >> bit) & 1) == 1 : raw != 0;
        return new(signal.Id, set != signal.ActiveLow ? 1 : 0, Quality.Good);
    }
}
