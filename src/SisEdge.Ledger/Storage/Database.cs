using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace SisEdge.Ledger.Storage;

/// <summary>One SQLite connection. A statement's values are bound as ?1, ?2 and so on.</summary>
internal sealed class Database : IDisposable
{
    private const int BusySeconds = 5;
    private const int CacheKibibytes = 128;

    private readonly SqliteConnection connection;

    private Database(string path, SqliteOpenMode mode, string query = "", string setUp = "")
    {
        var escaped = path.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = $"file:{escaped}?{query}",
            Mode = mode,
            Pooling = false,
            DefaultTimeout = BusySeconds,
        };
        connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            if (mode == SqliteOpenMode.ReadOnly)
            {
                // Otherwise a reader that takes itself for the last one may delete the write-ahead log.
                raw.sqlite3_db_config(connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _);
            }

            Execute(
                $"{setUp} PRAGMA cache_size = -{CacheKibibytes}; PRAGMA cell_size_check = ON; "
                    + "PRAGMA synchronous = FULL;"
            );
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public static Database Create(string path) => new(path, SqliteOpenMode.ReadWriteCreate);

    public static Database ForWriting(string path) => new(path, SqliteOpenMode.ReadWrite);

    /// <summary>Reads in step with a writer, through the index of the write-ahead log that they share.</summary>
    public static Database ForReading(string path) => new(path, SqliteOpenMode.ReadOnly);

    /// <summary>Reads the file without its write-ahead log. It takes no lock and creates no file.</summary>
    public static Database ForReadingFileAlone(string path) => new(path, SqliteOpenMode.ReadOnly, "immutable=1");

    /// <summary>
    /// Reads the file and its write-ahead log with an index in memory. It takes no lock and creates no file.
    /// </summary>
    public static Database ForReadingUnshared(string path) =>
        new(
            path,
            SqliteOpenMode.ReadOnly,
            OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none",
            "PRAGMA locking_mode = EXCLUSIVE;"
        );

    public void Execute(string sql, params object?[] values)
    {
        using var command = Prepare(sql, values);

        // ExecuteNonQuery would swallow the failure of any statement after one that returns a row, as many pragmas do.
        using var reader = command.ExecuteReader();
        while (reader.NextResult()) { }
    }

    public List<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var command = Prepare(sql, values);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>The first value of the first row, if there is one.</summary>
    public object? Value(string sql, params object?[] values)
    {
        using var command = Prepare(sql, values);
        var value = command.ExecuteScalar();
        return value is DBNull ? null : value;
    }

    public long? Number(string sql, params object?[] values) => (long?)Value(sql, values);

    public void Dispose() => connection.Dispose();

    private SqliteCommand Prepare(string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue(
                $"?{i + 1}",
                values[i] switch
                {
                    null => DBNull.Value,
                    DateTimeOffset time => time.UtcTicks,
                    var value => value,
                }
            );
        }

        return command;
    }
}
