using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Runtime.InteropServices;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Gpio;

/// <summary>Opens a chip with whichever libgpiod is installed.</summary>
internal static class Libgpiod
{
    public enum Api
    {
        V1,
        V2,
    }

    public static GpioDriver Open(string label)
    {
        var chip = GpioChips.Find(label);

        // The library is looked for first, because a driver made without it fails half built, with its finalizer still
        // to run.
        return Installed(name => NativeLibrary.TryLoad(name, out _)) == Api.V2
            ? new LibGpiodV2Driver(chip.Id)
            : new LibGpiodDriver(chip.Id);
    }

    /// <summary>Each file's number is one ahead of its API's.</summary>
    public static Api Installed(Func<string, bool> loads) =>
        loads("libgpiod.so.3") ? Api.V2
        : loads("libgpiod.so.2") ? Api.V1
        : throw new DeviceFaultException(
            "libgpiod is not installed. Install the package libgpiod2 (Debian 12) or libgpiod3 (Debian 13)."
        );
}
