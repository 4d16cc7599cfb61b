using SisEdge.Core.Advising;

namespace SisEdge.Core.Live;

/// <summary>
/// Answers what-ifs from every source one at a time, beside the service's loop, since they change nothing.
/// </summary>
public sealed class WhatIfRunner(TimeProvider time)
{
    private const int MostWaiting = 8;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(5);

    private readonly TaskScheduler oneAtATime = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
    private int waiting;

    /// <summary>Null if too many questions are waiting already.</summary>
    /// <exception cref="BadInputException">The question does not fit the plant.</exception>
    public async Task<WhatIfAnswer?> AskAsync(Func<LiveState> state, WhatIfQuestion question, CancellationToken cancel)
    {
        try
        {
            if (Interlocked.Increment(ref waiting) > MostWaiting)
            {
                return null;
            }

            return await Task
                .Factory.StartNew(() => Answer(state(), question, cancel), cancel, TaskCreationOptions.None, oneAtATime)
                .ConfigureAwait(false);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    private WhatIfAnswer Answer(LiveState state, WhatIfQuestion question, CancellationToken cancel)
    {
        using var limit = new CancellationTokenSource(TimeLimit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancel);
        var answer = WhatIf.Ask(state.Plant, state.Evidence, question, either.Token);
        return answer with { Advice = answer.Advice with { Simulated = state.Advice.Simulated } };
    }
}
