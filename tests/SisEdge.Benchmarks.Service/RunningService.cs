namespace SisEdge.Benchmarks.Service;

internal static class RunningService
{
    /// <summary>Returns once it has published advice for which every signal was good.</summary>
    public static async Task<ChildProcess> StartAsync(string executable, string gateway, Subscriber subscriber)
    {
        var service = executable.EndsWith(".dll", StringComparison.Ordinal)
            ? new ChildProcess("dotnet", [executable, "run", gateway])
            : new(executable, ["run", gateway]);
        try
        {
            await Wait.Until(
                () =>
                    service.HasExited
                    || (
                        subscriber.On("advice") is [.., var advice]
                        && advice.Json.GetProperty("quality").GetString() == "good"
                    ),
                "the first good advice",
                () => service.Error
            );
            Xunit.Assert.False(service.HasExited, service.Error);
            return service;
        }
        catch
        {
            service.Dispose();
            throw;
        }
    }
}
