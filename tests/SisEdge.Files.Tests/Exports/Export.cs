using System.Text;
using SisEdge.Core.Gateways;
using SisEdge.Core.Observation.Past;
using SisEdge.Files.Exports;

namespace SisEdge.Files.Tests.Exports;

/// <summary>Reads made-up exports for a gateway with the signals level and pump, whose tag is P-101.RUN.</summary>
internal static class Export
{
    private static readonly SignalSettings[] Signals =
    [
        new GpioSignal
        {
            Id = "level",
            Device = "plc",
            Line = 1,
            Units = "%",
        },
        new GpioSignal
        {
            Id = "pump",
            Device = "plc",
            Line = 2,
            Tag = "P-101.RUN",
        },
    ];

    /// <summary>Each value as "03-01 11:00:00 level 50", in UTC.</summary>
    public static string[] Values(string text, Func<ExportRequest, ExportRequest>? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options).Values;

    public static (string[] Values, ExportSummary Summary) Read(
        byte[] bytes,
        Func<ExportRequest, ExportRequest>? options = null
    )
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.File("export.csv"), bytes);
        var request = new ExportRequest(folder.File("export.csv"), Signals, new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero))
        {
            Zone = LocalZone.Named("Europe/Berlin"),
        };
        List<PastValue> values = [];
        var summary = HistorianExport.Read(options?.Invoke(request) ?? request, () => (values = []).Add);
        Assert.Equal(values.Select(value => value.Ticks).Order(), values.Select(value => value.Ticks));
        var ordered = values
            .Where(value => value.Signal != PastValue.OtherTag)
            .OrderBy(value => (value.Ticks, value.Signal));
        return ([.. ordered.Select(Spelled)], summary);
    }

    private static string Spelled(PastValue value) =>
        $"{new DateTime(value.Ticks):MM-dd HH:mm:ss} "
        + (value.Signal < 0 ? "stopped" : $"{Signals[value.Signal].Id} {value.Value}");
}
