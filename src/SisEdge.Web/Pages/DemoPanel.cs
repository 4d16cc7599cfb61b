using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>
/// The simulated plant and its faults. The picture shows what the gateway reads, so a sensor that lies fools it too.
/// </summary>
internal static class DemoPanel
{
    private const double TankTop = 22;
    private const double TankHeight = 130;
    private const double HotWinding = 130;

    public static Html Write(PageRequest request, DemoControls demo)
    {
        var signals = request.State.Signals.ToDictionary(signal => signal.Id);
        var picture = signals.ContainsKey("level") ? FuelSupply(signals) : TankFarm(signals);
        return $"""
            <section id='demo'><div class='title'><h2>Simulated plant</h2><span class='quiet'>plant clock {Figures.Hours(
                request.State.Evidence.Hours
            )}</span></div>
            <div class='demo'><svg class='mimic' viewBox='0 0 400 210' role='img' aria-label='The simulated plant, as the gateway reads it'>{picture}</svg>
            <div class='faults'>{Html.Each(demo.Faults(), Button)}</div></div></section>
            """;
    }

    private static Html Button(DemoFault fault) =>
        $"<button role='switch' class='fault' aria-checked='{(fault.Active ? "true" : "false")}' data-fault='{fault.Id}'>{fault.Label}</button>";

    private static Html FuelSupply(Dictionary<string, SignalState> signals)
    {
        var (pump, winding, highHigh) = (
            Read(signals, "pump_running"),
            Read(signals, "winding_temp"),
            Read(signals, "level_high_high")
        );
        var (outlet, bypass) = (Read(signals, "outlet_open"), Read(signals, "drain_bypass"));
        var runaway = pump > 0 && Read(signals, "pump_command") == 0;
        return $"""
            <path class='pipe' d='M4 110H100V36H150M250 140H396M200 152V188H300'/>{Tank(
                150,
                100,
                Read(signals, "level")
            )}
            <circle class='part {Style(
                pump,
                runaway || winding > HotWinding
            )}' cx='52' cy='110' r='19'/><path class='arrow' d='M45 101l18 9l-18 9z'/>
            {Caption(52, 82, "Feed pump")}{Caption(
                52,
                146,
                runaway ? "▲ will not stop" : Word(pump, "running", "stopped"),
                runaway
            )}
            {Caption(
                52,
                162,
                winding is { } heat
                    ? $"{(heat > HotWinding ? "▲ " : "")}{Figures.Number(Math.Round(heat))} °C"
                    : "? °C",
                winding > HotWinding
            )}
            <path class='pipe' d='M250 35H264'/><circle class='part {Style(
                highHigh,
                highHigh > 0
            )}' cx='270' cy='35' r='7'/>
            {Caption(334, 32, "High-high switch")}{Caption(334, 47, Word(highHigh, "▲ tripped", "clear"), highHigh > 0)}
            {Valve(330, 140, Style(outlet, false))}{Caption(330, 106, "Outlet")}{Caption(
                330,
                121,
                Word(outlet, "open", "shut")
            )}
            {Valve(250, 188, bypass > 0 ? "warned" : Style(bypass, false))}{Caption(350, 185, "Drain S3")}{Caption(
                350,
                200,
                Word(bypass, "◆ bypassed", "armed"),
                bypass > 0
            )}
            """;
    }

    private static Html TankFarm(Dictionary<string, SignalState> signals) =>
        Html.Each(
            signals
                .Keys.Where(id => id.EndsWith("_level", StringComparison.Ordinal))
                .Take(3)
                .Select((id, place) => (Name: id[..^"_level".Length], Left: 22 + (place * 130))),
            tank =>
            {
                var (shut, bypassed) = (
                    Read(signals, tank.Name + "_valve_shut"),
                    Read(signals, tank.Name + "_bypass") > 0
                );
                var middle = tank.Left + 48;
                return $"""
                    <path class='pipe' d='M{middle} 152V174H{middle - 56}'/>{Tank(
                        tank.Left,
                        96,
                        Read(signals, tank.Name + "_level")
                    )}{Caption(middle, 15, tank.Name.ToUpperInvariant())}
                    {Valve(middle - 28, 174, bypassed ? "warned" : Style(1 - shut, false))}{Caption(
                        middle,
                        202,
                        bypassed ? "◆ trip bypassed" : Word(shut, "inlet shut", "inlet open"),
                        bypassed
                    )}
                    """;
            }
        );

    private static double? Read(Dictionary<string, SignalState> signals, string id) =>
        signals.GetValueOrDefault(id) is { Quality: Quality.Good } good ? good.Value : null;

    private static string Word(double? bit, string on, string off) =>
        bit switch
        {
            null => "? no reading",
            0 => off,
            _ => on,
        };

    private static string Style(double? bit, bool alarm) =>
        alarm
            ? "alarm"
            : bit switch
            {
                null => "unread",
                0 => "",
                _ => "on",
            };

    private static Html Caption(double x, double y, string text, bool loud = false) =>
        $"<text class='{(loud ? "loud" : "")}' x='{x}' y='{y}'>{text}</text>";

    private static Html Valve(double x, double y, string style) =>
        $"<path class='part {style}' d='M{x - 14} {y - 10}v20l28 -20v20z'/>";

    private static Html Tank(double left, double width, double? level)
    {
        var filled = Math.Clamp(level ?? 0, 0, 100) / 100 * TankHeight;
        return $"""
            <rect class='part {(
                level is null ? "unread" : ""
            )}' x='{left}' y='{TankTop}' width='{width}' height='{TankHeight}' rx='4'/>
            <rect class='liquid' x='{left + 1}' y='{TankTop + TankHeight - filled - 1}' width='{width
                - 2}' height='{filled}'/>
            <text class='level' x='{left + (width / 2)}' y='{TankTop + 26}'>{(
                level is { } known ? Figures.Number(Math.Round(known)) : "?"
            )} %</text>
            """;
    }
}
