using System.Diagnostics;
using Xunit;

namespace SisEdge.TestKit;

public static class Wait
{
    /// <summary>Only a hang should reach this: tests do not measure speed.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static async Task Until(Func<bool> condition, string what, Func<string>? details = null)
    {
        var started = Stopwatch.GetTimestamp();
        while (!condition())
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
            {
                Assert.Fail($"Gave up waiting for {what}.\n{details?.Invoke()}");
            }

            await Task.Delay(10);
        }
    }
}
