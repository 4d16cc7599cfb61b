using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace SisEdge.Ledger.Storage;

/// <summary>Tells a damaged ledger from a failing disk, and puts either in words.</summary>
internal static class Trouble
{
    /// <summary>What was read makes no sense. Trying again will not help.</summary>
    public static bool IsDamage(Exception error) =>
        error
            is SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB or raw.SQLITE_ERROR }
                or InvalidDataException
                or EndOfStreamException
                or JsonException
                or InvalidCastException
                or FormatException;

    /// <summary>The disk would not do what was asked. It may later.</summary>
    public static bool IsDisk(Exception error) =>
        error is SqliteException or IOException or UnauthorizedAccessException && !IsDamage(error);

    public static string Damaged(string path, string how) =>
        $"{path} is damaged ({how}), and is kept as it is. With the service stopped, "
        + $"move {Path.GetFileName(path)} and its -wal and -shm files "
        + "to another folder, then put a backup in its place. Without one, the next start begins an empty ledger.";

    public static string Damaged(string path, Exception error) =>
        Damaged(
            path,
            error switch
            {
                SqliteException { SqliteErrorCode: raw.SQLITE_NOTADB } => "its header is not that of a database",
                SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT } => "pages are missing or malformed",
                SqliteException => error.Message.TrimEnd('.'),
                InvalidDataException { Source: "SisEdge.Ledger" } => error.Message,
                _ => "a record cannot be decoded",
            }
        );

    public static string OfDisk(Exception error) =>
        error switch
        {
            SqliteException { SqliteErrorCode: raw.SQLITE_FULL } => "the disk is full",
            SqliteException { SqliteExtendedErrorCode: raw.SQLITE_IOERR_SHMSIZE } => "the disk is full",
            SqliteException { SqliteErrorCode: raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN } =>
                "the disk is read-only or full, or this user lacks permission",
            SqliteException { SqliteErrorCode: raw.SQLITE_IOERR } => "the disk reports an input/output error",
            SqliteException { SqliteErrorCode: raw.SQLITE_BUSY } => "another program has locked it",
            _ => error.Message.TrimEnd('.'),
        };
}
