using SisEdge.Core.Live;

namespace SisEdge.App.Service;

/// <summary>Records whose senders are answered only after the next save, so that "ok" means "on disk".</summary>
internal sealed class WaitingRecords
{
    private readonly List<(CommandResult Result, TaskCompletionSource<CommandResult> Sender)> waiting = [];

    public bool AnyAccepted => waiting.Exists(record => record.Result.Ok);

    public void Add(CommandResult result, TaskCompletionSource<CommandResult> sender) => waiting.Add((result, sender));

    /// <param name="saveProblem">Why the last save failed; null if it did not.</param>
    public void Answer(string? saveProblem)
    {
        foreach (var (result, sender) in waiting)
        {
            sender.SetResult(result.Ok && saveProblem is not null ? NotOnDisk(result, saveProblem) : result);
        }

        waiting.Clear();
    }

    private static CommandResult NotOnDisk(CommandResult result, string problem) =>
        new(
            result.Id,
            false,
            "The advice counts this record, but it is not safe on disk, and is lost if the service stops first. "
                + $"{problem} Send the same id again to see whether it has been saved."
        );
}
