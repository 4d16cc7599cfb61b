namespace SisEdge.Core.Observation.Watching;

/// <summary>Reports a test result that a signal gives, once for each test.</summary>
/// <param name="describe">Null while what is tested is not installed.</param>
internal sealed class TestResultWatcher(
    string type,
    string subject,
    ConditionTimer condition,
    TimeSpan rearm,
    Journal journal,
    Func<PlantEvent?> describe
) : IWatcher
{
    private readonly Episode result = new(condition, $"{type}:seen:{subject}", rearm, journal);

    /// <summary>
    /// "Passed" must first be seen false: a bit left on from a test of long ago is not a test of today.
    /// </summary>
    private readonly string? armed = type == EventTypes.TestPassed ? $"{type}:armed:{subject}" : null;

    public IEnumerable<string> Signals => condition.Signals;

    public void Sample()
    {
        var begins = result.Sample();
        if (armed is not null && condition.Truth == false)
        {
            journal.Episodes.Add(armed);
        }

        if (!begins)
        {
            return;
        }

        result.Begin();
        if ((armed is null || journal.Episodes.Remove(armed)) && describe() is { } item)
        {
            journal.Add(item);
        }
    }
}
