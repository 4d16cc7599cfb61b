using SisEdge.Ledger.Deltas;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Tables;

/// <summary>Where a ledger stands.</summary>
/// <param name="Writer">Names the writer that saved last; empty if none has.</param>
/// <param name="Served">The position at which a running service last stood. A new receiver starts there.</param>
/// <param name="End">The position of the newest event or advice.</param>
internal sealed record Head(string Writer, LedgerKind Kind, long Served, long End)
{
    public static Head Empty { get; } = new("", LedgerKind.Undecided, 0, 0);
}

/// <summary>The one row that every save replaces.</summary>
internal static class StateTable
{
    public static Head Head(Database database) =>
        database.Rows(
            """
            SELECT writer, kind, served, max(ifnull((SELECT max(position) FROM events), 0), ifnull((SELECT max(position) FROM advice), 0))
            FROM state
            """,
            row => new Head(row.GetString(0), (LedgerKind)row.GetInt64(1), row.GetInt64(2), row.GetInt64(3))
        )
            is [var head]
        && Enum.IsDefined(head.Kind)
            ? head
            : throw new InvalidDataException("its state is missing");

    public static SavedState Saved(Database database)
    {
        var kind = Head(database).Kind;
        var unpacker = new Unpacker();
        var advice = AdviceTable.Newest(database, unpacker);
        return new SavedState(
            kind,
            database.Value("SELECT evidence FROM state") is { } blob
                ? unpacker.Evidence.Unpack(database, long.MaxValue, (byte[])blob)
                : null,
            EventTable.Newest(database)?.Sequence ?? 0,
            Math.Max(database.Number("SELECT advice_ceiling FROM state") ?? 0, advice?.Sequence ?? 0),
            advice,
            (string?)database.Value("SELECT model FROM state")
        );
    }

    public static void Write(Database database, Head head, byte[] evidence, long adviceCeiling, string? model) =>
        database.Execute(
            "UPDATE state SET writer = ?1, kind = ?2, served = ?3, evidence = ?4, advice_ceiling = max(advice_ceiling, "
                + "?5), model = ifnull(?6, model)",
            head.Writer,
            (long)head.Kind,
            head.Served,
            Schema.Admit(database, evidence),
            adviceCeiling,
            model
        );
}
