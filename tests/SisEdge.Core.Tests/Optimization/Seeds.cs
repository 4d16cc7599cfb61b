namespace SisEdge.Core.Tests.Optimization;

internal static class Seeds
{
    /// <summary>Multiplies the number of cases, for a long run after a change to the solver.</summary>
    private static readonly int Effort = int.TryParse(
        Environment.GetEnvironmentVariable("SISEDGE_TEST_EFFORT"),
        out var effort
    )
        ? effort
        : 1;

    /// <summary>Runs the check on seeds from 0, and names the seed that fails.</summary>
    public static void Each(int count, Action<int> check)
    {
        for (var seed = 0; seed < count * Effort; seed++)
        {
            try
            {
                check(seed);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}: {failure.Message}", failure);
            }
        }
    }

    public static void AssertClose(double expected, double actual, double relative = 1e-10) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));
}
