using Microsoft.Extensions.Logging.Abstractions;
using SisEdge.App.Service.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Files;

namespace SisEdge.App.Tests.Service;

public sealed class AdviceSearchTests : IAsyncDisposable
{
    private readonly SteppedClock time = new(new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero));
    private readonly AdviceSearch search;
    private readonly Situation safe;
    private readonly Situation bypassed;
    private int finished;

    public AdviceSearchTests()
    {
        var plant = PlantFile.Load(Repository.File("examples/fuel-supply/plant.yaml"));
        var observer = new Observer(plant, Evidence.None(time.Wall), 0, _ => null, _ => null);
        safe = Situation.Of(plant, observer.Snapshot());
        observer.Record(new(Type: EventTypes.BypassStarted, Subject: "S3", By: "test"), "cli", () => []);
        bypassed = Situation.Of(plant, observer.Snapshot());
        search = new(null, () => Interlocked.Increment(ref finished), time, NullLogger.Instance);
    }

    [Fact]
    public async Task AResultThatNewerEvidenceHasOvertakenIsNeverGiven()
    {
        Assert.Null(search.Next(safe));
        await Searches(1);
        Assert.Null(search.Next(bypassed));
        Assert.False(search.IsCurrent);

        await Searches(2);
        Assert.Equal(380, search.Next(bypassed)?.Advice.Cost);
        Assert.True(search.IsCurrent);
    }

    [Fact]
    public async Task WhileNoSearchEndsInTimeTheNewRiskIsGivenWithoutAnAnswer()
    {
        search.Next(safe);
        await Searches(1);
        time.Pass(TimeSpan.FromSeconds(2));

        var advice = search.Next(bypassed)!.Value.Advice;
        Assert.Equal(SolveStatus.Unknown, advice.Status);
        Assert.All(advice.Hazards, hazard => Assert.False(hazard.Met));

        await Searches(2);
        Assert.Equal(SolveStatus.Optimal, search.Next(bypassed)?.Advice.Status);
    }

    public ValueTask DisposeAsync() => search.DisposeAsync();

    private Task Searches(int count) => Wait.Until(() => Volatile.Read(ref finished) >= count, "the search to end");
}
