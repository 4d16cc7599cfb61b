using System.Globalization;

namespace SisEdge.App.Tests.Survival;

/// <summary>The Linux kernel's own count of what a process has used.</summary>
internal static class Proc
{
    /// <summary>Bytes that it has caused to be sent to a disk.</summary>
    public static long Written(int process) => Figure(process, "io", "write_bytes");

    /// <summary>Bytes that it has asked to read, from the cache or not.</summary>
    public static long Read(int process) => Figure(process, "io", "rchar");

    public static long Resident(int process) => Figure(process, "status", "VmRSS") * 1024;

    private static long Figure(int process, string file, string name)
    {
        var path = $"/proc/{process}/{file}";
        if (!File.Exists(path))
        {
            Outside.Missing($"This system has no {path}.");
        }

        var line = File.ReadLines(path).First(line => line.StartsWith(name + ":", StringComparison.Ordinal));
        return long.Parse(
            line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)[1],
            CultureInfo.InvariantCulture
        );
    }
}
