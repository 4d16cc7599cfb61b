using System.Device.Gpio;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using SisEdge.Core.Units;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Gpio;

/// <summary>
/// Finds a chip by its label. The kernel is asked directly, since the library's own listing needs access to every chip,
/// and on libgpiod v1 crashes the process without it.
/// </summary>
internal static partial class GpioChips
{
    private const string Prefix = "gpiochip";

    // GPIO_GET_CHIPINFO_IOCTL of linux/gpio.h fills in a name, a label and a 32-bit count of lines.
    private const uint GetChipInfo = 0x8044B401;
    private const int TextLength = 32;

    public static GpioChipInfo Find(string label, string folder = "/dev")
    {
        List<GpioChipInfo> chips = [];
        List<string> denied = [];
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, Prefix + "*").Order().ToArray() : [])
        {
            try
            {
                chips.AddRange(Ask(path) is { } chip ? [chip] : []);
            }
            catch (Exception error) when (error is UnauthorizedAccessException or IOException)
            {
                denied.Add(path);
            }
        }

        return Choose(label, chips, denied);
    }

    /// <param name="denied">The paths of chips that could not be opened.</param>
    public static GpioChipInfo Choose(string label, IReadOnlyList<GpioChipInfo> chips, IReadOnlyList<string> denied)
    {
        // Raspberry Pi OS links an old chip number to the new one, so a chip can be met twice.
        var distinct = chips.Distinct().ToList();
        var matches = distinct.FindAll(chip => chip.Label == label || chip.Name == label);
        return matches.Count == 1
            ? matches[0]
            : throw new DeviceFaultException(
                (matches.Count, denied.Count, distinct.Count) switch
                {
                    (not 0, _, _) => $"Several GPIO chips are labelled {label}. "
                        + $"Name one of {Figures.List([.. matches.Select(chip => chip.Name)])} instead.",
                    (_, > 0, _) =>
                        $"No GPIO chip labelled {label} can be opened. Check that this user may read and write "
                            + $"{Figures.List(denied)}, as the gpio group usually may.",
                    (_, _, > 0) => $"No GPIO chip is labelled {label}. "
                        + $"This board has {Figures.List([.. distinct.Select(chip => chip.Label)])}.",
                    _ => $"No GPIO chip is labelled {label}: there is no /dev/gpiochip* at all. "
                        + "Check that this is the right board, and that a container is given the device.",
                }
            );
    }

    private static GpioChipInfo? Ask(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        var info = new byte[(2 * TextLength) + sizeof(int)];
        if (Ioctl(file, GetChipInfo, info) != 0)
        {
            return null;
        }

        var name = Text(0);
        return new GpioChipInfo(
            int.Parse(name.AsSpan(Prefix.Length), CultureInfo.InvariantCulture),
            name,
            Text(TextLength),
            BitConverter.ToInt32(info, 2 * TextLength)
        );

        string Text(int start) => Encoding.UTF8.GetString(info, start, TextLength).Split('\0')[0];
    }

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(SafeFileHandle file, nuint request, Span<byte> argument);
}
