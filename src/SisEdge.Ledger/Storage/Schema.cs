using SisEdge.Ledger.Deltas;

namespace SisEdge.Ledger.Storage;

/// <summary>
/// The tables of a ledger. A time is in .NET ticks, UTC. A position counts events and advice together, in the order
/// stored.
/// </summary>
internal static class Schema
{
    /// <summary>Format 2 has the tables of format 1, and may store advice and evidence as differences.</summary>
    public const int Format = 2;

    /// <summary>"SisE", which tells a ledger from any other SQLite file.</summary>
    public const int ApplicationId = 0x53697345;

    // A routine save changes a few short rows, and each costs a whole page in the log: small pages spare the flash.
    private const int PageBytes = 512;

    public static void Create(Database database)
    {
        database.Execute(
            $"""
            PRAGMA page_size = {PageBytes};
            PRAGMA journal_mode = MEMORY;
            BEGIN;
            PRAGMA application_id = {ApplicationId};
            PRAGMA user_version = 1;
            CREATE TABLE state (
              id INTEGER PRIMARY KEY CHECK (id = 1), writer TEXT NOT NULL, kind INTEGER NOT NULL,
              advice_ceiling INTEGER NOT NULL, served INTEGER NOT NULL, model TEXT, evidence BLOB);
            INSERT INTO state VALUES (1, '', 0, 0, 0, NULL, NULL);
            CREATE TABLE events (
              sequence INTEGER PRIMARY KEY, position INTEGER NOT NULL UNIQUE, time INTEGER NOT NULL,
              type TEXT NOT NULL, subject TEXT NOT NULL, command_id TEXT, json TEXT NOT NULL);
            CREATE INDEX events_by_command ON events (command_id) WHERE command_id IS NOT NULL;
            CREATE TABLE advice (
              sequence INTEGER PRIMARY KEY, position INTEGER NOT NULL UNIQUE, time INTEGER NOT NULL,
              advice BLOB NOT NULL, evidence BLOB NOT NULL);
            CREATE INDEX advice_by_time ON advice (time);
            CREATE TABLE models (hash TEXT PRIMARY KEY, text BLOB NOT NULL);
            CREATE TABLE trend (slot INTEGER PRIMARY KEY, time INTEGER NOT NULL, point BLOB NOT NULL);
            CREATE TABLE receivers (
              name TEXT PRIMARY KEY, acknowledged INTEGER NOT NULL, dropped INTEGER NOT NULL, sessions INTEGER NOT NULL) WITHOUT ROWID;
            {AppendOnly("events", "sequence = NEW.sequence OR position = NEW.position")}
            {AppendOnly("advice", "sequence = NEW.sequence OR position = NEW.position")}
            {AppendOnly("models", "hash = NEW.hash")}
            COMMIT;
            """
        );
    }

    /// <summary>Returns a blob that is about to be stored, having raised the format if the blob needs it.</summary>
    public static byte[] Admit(Database database, byte[] blob)
    {
        if (Delta.BaseOf(blob) is not null && database.Number("PRAGMA user_version") < Format)
        {
            database.Execute($"PRAGMA user_version = {Format}");
        }

        return blob;
    }

    // INSERT OR REPLACE deletes without firing a delete trigger, so it needs one of its own.
    private static string AppendOnly(string table, string sameRow)
    {
        var refuse = $"BEGIN SELECT RAISE(ABORT, '{table} are never changed or deleted'); END;";
        return $"""
            CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table} {refuse}
            CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}
            CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN EXISTS (SELECT 1 FROM {table} WHERE {sameRow}) {refuse}
            """;
    }
}
