using System.Threading.Channels;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.App.Service;

/// <summary>Passes records to the loop, and answers what-ifs beside it, one at a time, since they change nothing.</summary>
internal sealed class CommandDesk(
    Func<LiveState?> current,
    Func<Command, string, CancellationToken, Task<CommandResult>> record,
    TimeProvider time
)
{
    private const int MostWaiting = 8;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(5);

    private readonly TaskScheduler oneAtATime = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
    private int waiting;

    public async Task<CommandResult> SubmitAsync(Command command, string source, CancellationToken cancel)
    {
        try
        {
            return await (
                CommandChecks.TypeOf(command) == Command.WhatIf
                    ? AskAsync(command, cancel)
                    : record(command, source, cancel)
            );
        }
        catch (BadInputException error)
        {
            return new(command.Id, false, error.Message);
        }
        catch (ChannelClosedException)
        {
            return new(command.Id, false, "The service is stopping; send the command again once it is back.");
        }
    }

    private async Task<CommandResult> AskAsync(Command command, CancellationToken cancel)
    {
        var question = CommandChecks.ForWhatIf(command);
        try
        {
            return Interlocked.Increment(ref waiting) > MostWaiting || current() is null
                ? new(command.Id, false, "The service is busy; ask again in a moment.")
                : await Task.Factory.StartNew(
                    () => Answer(command.Id, question, cancel),
                    cancel,
                    TaskCreationOptions.None,
                    oneAtATime
                );
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    private CommandResult Answer(string? id, WhatIfQuestion question, CancellationToken cancel)
    {
        using var limit = new CancellationTokenSource(TimeLimit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancel);
        var state = current()!;
        var answer = WhatIf.Ask(state.Plant, state.Evidence, question, either.Token);
        return new(
            id,
            true,
            string.Join(' ', answer.Verdict),
            WhatIf: answer with
            {
                Advice = answer.Advice with { Simulated = state.Advice.Simulated },
            }
        );
    }
}
