using System.Globalization;
using SisEdge.App.Terminal;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Field.Probing;
using SisEdge.Scada;

namespace SisEdge.App.Probing;

/// <summary>
/// A probe's findings for the integrator. What needs doing comes last, where it is still on the screen.
/// </summary>
internal static class ProbeView
{
    private static readonly string[] Orders = ["ABCD", "CDAB", "BADC", "DCBA"];

    public static string Text(ProbeReport report, bool everyOrder)
    {
        var sheet = new Sheet(all: true);
        var signals = report.Signals;
        WriteHeard(sheet, report.Heard ?? []);
        sheet.WholeTable(
            null,
            signals,
            ("Signal", signal => signal.Id),
            ("Device", signal => signal.Device),
            ("Address", signal => signal.Address),
            ("Raw", signal => signal.Raw ?? "-"),
            ("Value", signal => signal.Value is { } value ? $"{Number(value)} {signal.Units}".TrimEnd() : "-"),
            ("Quality", signal =>
                signal.Quality.ToString().ToLowerInvariant() + (signal.LooksWrong ? ", looks wrong" : "")
            )
        );
        sheet.WholeTable(
            "In each byte order (* is plausible; compare it with the PLC's own display, then set 'order'):",
            [.. signals.Where(signal => signal.Orders is not null && (everyOrder || signal.LooksWrong))],
            [("Signal", signal => signal.Id), .. Orders.Select(OrderColumn)]
        );
        sheet.Bullets(
            "To check:",
            [
                .. signals
                    .Where(signal => signal.Problem is not null)
                    .GroupBy(signal => signal.Problem, signal => signal.Id)
                    .Select(same => $"{Figures.List([.. same], most: 4)}: {same.Key}"),
            ]
        );

        string[] simulated = [.. signals.Where(signal => signal.Simulated).Select(signal => signal.Device).Distinct()];
        string[] doubtful =
        [
            .. signals
                .Where(signal => signal is { LooksWrong: true, Quality: Quality.Good })
                .Select(signal => signal.Id),
        ];
        sheet.Paragraph(
            $"Good signals: {signals.Count(signal => signal.Quality == Quality.Good)} of {signals.Count}.",
            doubtful.Length > 0
                ? $"The service would trust {Figures.List(doubtful)}, wrong or not: check 'type' and 'order'."
                : null,
            simulated.Length > 0
                ? $"SIMULATED: the readings of {Figures.List(simulated)} come from the simulator, not from a plant."
                : null,
            report.Broker is { } broker ? $"Broker {broker.Message}" : "No broker is set."
        );
        if (report.Sources is { } sources)
        {
            sheet.Paragraph([.. sources.Select(source => $"Device {source.Key}, {source.Value.Message}")]);
        }

        return sheet.ToString();
    }

    private static void WriteHeard(Sheet sheet, IReadOnlyList<HeardValue> heard)
    {
        sheet.WholeTable(
            "Topics heard:",
            [.. heard.Where(value => value.Topic is not null)],
            ("device", value => value.Device),
            ("topic", value => value.Topic),
            ("json", value => value.Json),
            ("Value", value => value.Retained == true ? $"{value.Value} (retained)" : value.Value)
        );
        sheet.WholeTable(
            "Sparkplug metrics heard:",
            [.. heard.Where(value => value.Metric is not null)],
            ("device", value => value.Device),
            ("sparkplug", value => value.Sparkplug),
            ("metric", value => value.Metric),
            ("Value", value => value.Value)
        );
    }

    private static (string, Func<SignalFinding, string?>) OrderColumn(string order) =>
        (order, signal => signal.Orders!.FirstOrDefault(decoding => decoding.Order == order) is not { } decoding ? null
            : decoding.Value is not { } value ? "not a number"
            : Number(value) + (decoding.Plausible ? " *" : ""));

    // In full, to be compared digit by digit with the PLC's own.
    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture).ToLowerInvariant();
}
