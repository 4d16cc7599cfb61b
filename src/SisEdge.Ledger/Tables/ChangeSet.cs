using SisEdge.Core.Observation;
using SisEdge.Ledger.Deltas;
using SisEdge.Ledger.Storage;
using SisEdge.Ledger.Trends;

namespace SisEdge.Ledger.Tables;

/// <summary>Puts one save into the tables. What an earlier attempt has stored is not stored again.</summary>
internal sealed class ChangeSet
{
    private readonly Packer packer = new();
    private readonly TrendPacer trend = new();

    /// <summary>Call it when a save has been rolled back, so that nothing builds on what it held.</summary>
    public void Forget() => packer.Forget();

    public Head Apply(Database database, Head head, LedgerChanges changes)
    {
        var kind = Decide(head.Kind, changes);
        var end = head.End;
        foreach (var item in changes.Events)
        {
            end += EventTable.Append(database, item, end + 1) ? 1 : 0;
        }

        foreach (var item in changes.Advice)
        {
            end += AdviceTable.Append(database, packer, item, end + 1) ? 1 : 0;
        }

        foreach (var model in changes.Models)
        {
            ModelTable.Add(database, model);
        }

        trend.Offer(database, changes.Trend, isLast: changes.Evidence.NotRunning);

        var next = head with { Kind = kind, End = end, Served = ComesFromService(changes) ? end : head.Served };
        StateTable.Write(
            database,
            next,
            packer.Evidence.Pack(changes.Evidence),
            changes.AdviceCeiling,
            changes.Models is [.., var last] ? last.Hash : null
        );
        return next;
    }

    // Only a running service saves without an event, or says that it stopped. 'record' on its own does neither.
    private static bool ComesFromService(LedgerChanges changes) =>
        changes is { Events: [], Trend: not null } || changes.Events.Any(item => item.Type == EventTypes.Stopped);

    private static LedgerKind Decide(LedgerKind stored, LedgerChanges changes)
    {
        var kind = stored == LedgerKind.Undecided ? changes.Kind : stored;
        var simulated =
            changes.Kind == LedgerKind.Simulated
            || changes.Events.Any(item => item.Simulated)
            || changes.Advice.Any(item => item.Advice.Simulated == true);
        return kind switch
        {
            LedgerKind.Real when simulated => throw new InvalidOperationException(
                "it records a real plant, and these data are simulated"
            ),
            LedgerKind.Simulated when changes.Kind == LedgerKind.Real => throw new InvalidOperationException(
                "it records a simulation, and these data are real"
            ),
            _ => kind,
        };
    }
}
