using System.Threading.Channels;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.App.Service;

/// <summary>Passes records to the loop, and what-ifs to their queue.</summary>
internal sealed class CommandRouter
{
    private readonly Func<Command, string, CancellationToken, Task<CommandResult>> record;

    public CommandRouter(Func<Command, string, CancellationToken, Task<CommandResult>> record, TimeProvider time)
    {
        this.record = record;
        Feed = new(SubmitAsync) { WhatIfs = new(time) };
    }

    public LiveFeed Feed { get; }

    private async Task<CommandResult> SubmitAsync(Command command, string source, CancellationToken cancel)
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
        var answer = Feed.Current is null ? null : await Feed.WhatIfs.AskAsync(() => Feed.Current!, question, cancel);
        return answer is null
            ? new(command.Id, false, "The service is busy; ask again in a moment.")
            : new(command.Id, true, string.Join(' ', answer.Verdict), WhatIf: answer);
    }
}
