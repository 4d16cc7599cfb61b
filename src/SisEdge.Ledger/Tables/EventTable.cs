using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Tables;

/// <summary>Events, each as the plain JSON that is published, so that any SQLite tool can read them.</summary>
internal static class EventTable
{
    /// <summary>False if an earlier attempt has stored it.</summary>
    public static bool Append(Database database, PlantEvent item, long position)
    {
        var json = JsonSerializer.Serialize(item, CoreJson.Compact.PlantEvent);
        if (database.Value("SELECT json FROM events WHERE sequence = ?1", item.Sequence) is { } stored)
        {
            return json.Equals(stored)
                ? false
                : throw new InvalidOperationException($"it holds another event {item.Sequence}");
        }

        database.Execute(
            "INSERT INTO events VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)",
            item.Sequence,
            position,
            item.Time,
            item.Type,
            item.Subject,
            item.Id,
            json
        );
        return true;
    }

    public static PlantEvent? Newest(Database database) => One(database, "ORDER BY sequence DESC");

    public static PlantEvent? WithSequence(Database database, long sequence) =>
        One(database, "WHERE sequence = ?1", sequence);

    public static PlantEvent? WithId(Database database, string id) =>
        One(database, "WHERE command_id = ?1 ORDER BY sequence", id);

    public static List<PlantEvent> AllWithId(Database database, string id) =>
        database.Rows(
            "SELECT json FROM events WHERE command_id = ?1 ORDER BY sequence",
            row => Decode(row.GetValue(0)),
            id
        );

    public static PlantEvent? AtPosition(Database database, long position) =>
        One(database, "WHERE position = ?1", position);

    /// <summary>
    /// Looks at the <paramref name="most"/> events up to a sequence. Returns the matches, newest first, and where to go
    /// on.
    /// </summary>
    public static (List<PlantEvent> Found, long? Next) Page(Database database, HistoryQuery query, long upTo, int most)
    {
        var next = database.Number(
            "SELECT sequence FROM events WHERE sequence <= ?1 ORDER BY sequence DESC LIMIT 1 OFFSET ?2",
            upTo,
            most
        );
        var found = database.Rows(
            """
            SELECT json FROM events
            WHERE sequence > ?1 AND sequence <= ?2 AND time >= ?3 AND time < ?4 AND type = ifnull(?5, type) AND subject = ifnull(?6, subject)
            ORDER BY sequence DESC LIMIT ?7
            """,
            row => Decode(row.GetValue(0)),
            next ?? -1,
            upTo,
            query.From ?? DateTimeOffset.MinValue,
            query.To ?? DateTimeOffset.MaxValue,
            query.Type,
            query.Subject,
            query.LooksInside ? most : query.Last ?? most
        );
        return (query.LooksInside ? [.. found.Where(query.Finds).Take(query.Last ?? most)] : found, next);
    }

    /// <summary>The columns repeat what the JSON says, so damage to either shows as a difference.</summary>
    public static void Check(Database database)
    {
        var agree = database.Rows("SELECT json, sequence, time, type, subject FROM events", row =>
        {
            var item = Decode(row.GetValue(0));
            return (item.Sequence, item.Time.UtcTicks, item.Type, item.Subject)
                == (row.GetInt64(1), row.GetInt64(2), row.GetString(3), row.GetString(4));
        });
        if (agree.Contains(false))
        {
            throw new InvalidDataException("an event contradicts itself");
        }
    }

    private static PlantEvent? One(Database database, string clauses, params object?[] values) =>
        database.Value($"SELECT json FROM events {clauses} LIMIT 1", values) is { } json ? Decode(json) : null;

    private static PlantEvent Decode(object json) =>
        JsonSerializer.Deserialize((string)json, CoreJson.Compact.PlantEvent)
        ?? throw new InvalidDataException("an event is empty");
}
