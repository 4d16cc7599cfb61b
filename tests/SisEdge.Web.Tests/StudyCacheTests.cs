using Microsoft.Extensions.Time.Testing;
using SisEdge.Web.Studies;

namespace SisEdge.Web.Tests;

public class StudyCacheTests
{
    private static readonly TimeSpan Life = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Forever = Timeout.InfiniteTimeSpan;

    private readonly FakeTimeProvider time = new();
    private readonly PacedQueue queue = new(new FakeTimeProvider(), default);
    private readonly Story story = Story.FuelSupply();

    [Fact]
    public async Task Work_is_done_once_for_all_who_ask_until_it_is_old_or_the_plant_changes()
    {
        var (cache, state, runs) = (new StudyCache(Life, time, default), story.State(), 0);
        async Task<int> Ask() => (await cache.AskAsync("count", state, Forever, () => Queued(() => ++runs)))!.Value;

        Assert.All(await Task.WhenAll(Ask(), Ask(), Ask()), answer => Assert.Equal(1, answer));
        time.Advance(Life);
        Assert.Equal(2, await Ask());
        state = story.Record("failure", "PD.H").State();
        Assert.Equal(3, await Ask());
    }

    [Fact]
    public async Task An_answer_from_before_a_change_is_not_passed_off_as_current()
    {
        var cache = new StudyCache(Life, time, default);
        using var slow = new ManualResetEventSlim();
        await cache.AskAsync("safe?", story.State(), Forever, () => Queued(() => true));
        var changed = story.Record("fault", "S3").State();

        var meanwhile = await cache.AskAsync("safe?", changed, TimeSpan.Zero, () =>
            Queued(() => !slow.Wait(Wait.Patience))
        );
        slow.Set();
        var later = await cache.AskAsync("safe?", changed, Forever, () => Queued(() => false));

        Assert.Equal((true, false), (meanwhile!.Value, meanwhile.Current));
        Assert.Equal((false, true), (later!.Value, later.Current));
    }

    [Fact]
    public async Task A_flood_of_questions_queues_only_a_few()
    {
        var (cache, state, runs) = (new StudyCache(Life, time, default), story.State(), 0);
        using var slow = new ManualResetEventSlim();
        int Work() => slow.Wait(Wait.Patience) ? ++runs : 0;

        var asked = Enumerable
            .Range(0, 100)
            .Select(question => cache.AskAsync($"{question}", state, Forever, () => Queued(Work)))
            .ToList();
        slow.Set();

        Assert.Equal(4, (await Task.WhenAll(asked)).Count(answer => answer is not null));
        Assert.Equal(4, runs);
    }

    private Task<T> Queued<T>(Func<T> work) => queue.RunAsync(work);
}
