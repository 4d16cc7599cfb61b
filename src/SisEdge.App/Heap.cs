using System.Runtime.InteropServices;

namespace SisEdge.App;

/// <summary>Gives memory back that the allocators would otherwise keep.</summary>
internal static class Heap
{
    /// <summary>Below this there is too little to gain for the pause.</summary>
    private const long WorthCompacting = 8_000_000;

    private const int MmapThreshold = -3;
    private const int LargeBlockBytes = 64 * 1024;

    /// <summary>
    /// Each save compresses with a state of some 350 kB. Left to itself, glibc moves such blocks into every thread's
    /// arena, where small lasting ones pin them, and the process grows by megabytes. A fixed threshold returns them
    /// when freed.
    /// </summary>
    public static void ReturnLargeNativeBlocks()
    {
        if (
            OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out _)
        )
        {
            _ = Mallopt(MmapThreshold, LargeBlockBytes);
        }
    }

    /// <summary>
    /// Call it after reading files. Their syntax trees live just long enough to reach the oldest generation, where they
    /// would stay until much more had been piled on top, and so set the process's peak memory.
    /// </summary>
    public static void ReleaseParsed()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > WorthCompacting)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int Mallopt(int parameter, int value);
}
