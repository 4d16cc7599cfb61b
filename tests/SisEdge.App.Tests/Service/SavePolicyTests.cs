using SisEdge.App.Service;

namespace SisEdge.App.Tests.Service;

public sealed class SavePolicyTests
{
    private static readonly SaveFacts Running = new() { Published = true };

    private readonly SteppedClock time = new(DateTimeOffset.UnixEpoch);
    private readonly SavePolicy policy;

    public SavePolicyTests()
    {
        policy = new(time);
        policy.NoteAttempt(SaveReason.Period, saved: true);
    }

    [Theory]
    [InlineData(false, false, 50)]
    [InlineData(false, true, 1)]
    [InlineData(true, false, 2)]
    public void WithNothingNewItSavesOnceInEachPeriod(bool failing, bool fastForward, int seconds)
    {
        var facts = Running with { Failing = failing, FastForward = fastForward };
        Assert.Equal(SaveReason.None, After(seconds - 0.5, facts));
        Assert.Equal(SaveReason.Period, After(0.5, facts));
    }

    [Fact]
    public void AnEventIsSavedAtOnceAndDoesNotPutOffThePeriodicSave()
    {
        Assert.Equal(SaveReason.Changes, After(40, Running with { Unsaved = true }));
        policy.NoteAttempt(SaveReason.Changes, saved: true);
        Assert.Equal(SaveReason.Period, After(10, Running));
    }

    [Fact]
    public void AnEventWaitsForTheRevisionThatItLeadsToUnlessItIsARecord()
    {
        var searching = Running with { Unsaved = true, RevisionDue = true };

        Assert.Equal(SaveReason.None, After(0, searching));
        Assert.Equal(SaveReason.Changes, After(0, searching with { RecordWaiting = true }));
    }

    [Fact]
    public void TheStartWaitsForTheFirstAdvice()
    {
        Assert.Equal(SaveReason.None, After(100, new() { Unsaved = true }));
        Assert.Equal(SaveReason.Period, After(0, new() { Unsaved = true, Revised = true }));
    }

    [Fact]
    public void AFailingDiskIsTriedAtOnceOnlyForARecord()
    {
        var failing = Running with { Failing = true, Unsaved = true };
        time.Pass(TimeSpan.FromSeconds(30));
        policy.NoteAttempt(SaveReason.Changes, saved: false);

        Assert.Equal(SaveReason.None, After(1, failing));
        Assert.Equal(SaveReason.Changes, After(0, failing with { RecordWaiting = true }));
    }

    private SaveReason After(double seconds, SaveFacts facts)
    {
        time.Pass(TimeSpan.FromSeconds(seconds));
        return policy.Decide(facts);
    }
}
