using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Forwarding;

/// <summary>How far one receiver has come.</summary>
/// <param name="Acknowledged">Everything up to this position has been delivered or dropped.</param>
/// <param name="Sessions">How many connections it has made.</param>
internal sealed record Cursor(long Acknowledged, long Dropped = 0, long Sessions = 0)
{
    /// <summary>Gives up whatever is still waiting up to a position.</summary>
    public Cursor DroppingUpTo(long position) =>
        position <= Acknowledged
            ? this
            : this with
            {
                Acknowledged = position,
                Dropped = Dropped + position - Acknowledged,
            };
}

internal static class ReceiverTable
{
    public static Dictionary<string, Cursor> Read(Database database) =>
        database
            .Rows("SELECT name, acknowledged, dropped, sessions FROM receivers", row =>
                (row.GetString(0), new Cursor(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)))
            )
            .ToDictionary();

    public static void Write(Database database, string name, Cursor cursor) =>
        database.Execute(
            "INSERT OR REPLACE INTO receivers VALUES (?1, ?2, ?3, ?4)",
            name,
            cursor.Acknowledged,
            cursor.Dropped,
            cursor.Sessions
        );
}
