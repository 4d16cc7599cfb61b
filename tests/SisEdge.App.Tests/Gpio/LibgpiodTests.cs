using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace SisEdge.App.Tests.Gpio;

/// <summary>
/// The real driver on whichever libgpiod is installed, with gpio_kernel.c in the kernel's place. Set
/// LD_LIBRARY_PATH to try another libgpiod.
/// </summary>
public sealed class LibgpiodTests : IAsyncLifetime
{
    private readonly TempFolder folder = new();

    private string[] Trace => File.ReadAllLines(folder.File("trace"));

    public async ValueTask InitializeAsync()
    {
        if (!NativeLibrary.TryLoad("libgpiod.so.2", out _) && !NativeLibrary.TryLoad("libgpiod.so.3", out _))
        {
            Outside.Missing("libgpiod is not installed (Debian package libgpiod2 or libgpiod3).");
        }

        var built = await ChildProcess.Run(
            Outside.Program("gcc", "gcc"),
            "-shared",
            "-fPIC",
            "-o",
            folder.File("kernel.so"),
            Repository.File("tests/SisEdge.App.Tests/Gpio/gpio_kernel.c")
        );
        Assert.True(built.Exit == 0, built.Error);
        await ChildProcess.Run("mkfifo", folder.File("drive"));
        folder.Write("gpiochip7", "");
        folder.Write("number", "1:3\n");
        folder.Write("trace", "");
        folder.Write(
            "plant.yaml",
            """
            format: 1
            id: rig
            causes: {trip: {rate: 0.1/y, occurs_when: contact}}
            measures: {bund: {cost: 1, pfd: 0.01}}
            hazards: {spill: {target: 0.01/y, scenarios: [{cause: trip, measures: [bund]}]}}
            """
        );
    }

    [Fact]
    public async Task The_probe_finds_the_chip_by_label_and_reads_its_lines_without_driving_any()
    {
        using var probe = Start(
            ["probe", "--json"],
            """
            signals:
              contact: {device: board, line: 17, pull: none, debounce: 5ms}
              pulled: {device: board, line: 18, pull: up, active: low}
              absent: {device: board, line: 99, pull: none}
              elsewhere: {device: other, line: 1, pull: none}
            """
        );

        Assert.Equal((1, ""), (await probe.Exited(), probe.Error));
        var signals = JsonNode.Parse(probe.Output)!["signals"]!.AsArray();
        Assert.Equal(
            ["low 0 good", "high 0 good", "  bad", "  bad"],
            signals.Select(signal => $"{signal!["raw"]} {signal["value"]} {signal["quality"]}")
        );
        Assert.Contains("Line 99 of pinctrl-test cannot be opened", (string?)signals[2]!["problem"]);
        Assert.Contains("This board has pinctrl-test", (string?)signals[3]!["problem"]);
        Assert.DoesNotContain(Trace, line => line.Contains("driven", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_service_counts_a_pulse_between_polls_even_after_a_pause_and_drives_only_the_lamp()
    {
        using var service = Start(["run"], "signals: {contact: {device: board, line: 17}}");
        await Wait.Until(
            () => Trace.Contains("17 watched") && Trace.Contains("27 driven high"),
            "the lamp to light",
            () => service.Error
        );

        // This interrupts the driver's wait for edges.
        await service.Signal("STOP");
        await service.Signal("CONT");
        await File.WriteAllTextAsync(folder.File("drive"), "17 1\n17 0\n");
        await Wait.Until(
            () => service.Error.Contains(", failure: ", StringComparison.Ordinal),
            "the pulse to count",
            () => service.Error
        );
        await service.Signal("TERM");

        Assert.Equal(0, await service.Exited());
        var driven = Array.FindAll(Trace, line => line.Contains("driven", StringComparison.Ordinal));
        Assert.All(driven, line => Assert.StartsWith("27 ", line));
        Assert.Equal("27 driven low", driven[^1]);
    }

    public ValueTask DisposeAsync()
    {
        folder.Dispose();
        return default;
    }

    private ChildProcess Start(string[] command, string signals)
    {
        var gateway = folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            data: data
            devices:
              board: {gpio: pinctrl-test, poll: 200ms}
              other: {gpio: pinctrl-rp1}
            lamp: {device: board, line: 27}
            {{signals}}
            """
        );
        return new ChildProcess(
            Executable.Words[0],
            [.. Executable.Words[1..], .. command, gateway],
            new Dictionary<string, string> { ["LD_PRELOAD"] = folder.File("kernel.so"), ["GPIO_FOLDER"] = folder.Path }
        );
    }
}
