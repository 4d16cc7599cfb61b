namespace SisEdge.App;

internal static class Heap
{
    /// <summary>Below this there is too little to gain for the pause.</summary>
    private const long WorthCompacting = 8_000_000;

    /// <summary>
    /// Call it after reading files. Their syntax trees live just long enough to reach the oldest generation, where they would
    /// stay until much more had been piled on top, and so set the process's peak memory.
    /// </summary>
    public static void ReleaseParsed()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > WorthCompacting)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
