using System.Text;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Tables;

/// <summary>Every plant file that has been in use, once each.</summary>
internal static class ModelTable
{
    public static void Add(Database database, ModelText model)
    {
        if (database.Number("SELECT 1 FROM models WHERE hash = ?1", model.Hash) is null)
        {
            database.Execute(
                "INSERT INTO models VALUES (?1, ?2)",
                model.Hash,
                Blob.Pack(stream => stream.Write(Encoding.UTF8.GetBytes(model.Text)))
            );
        }
    }

    public static string? Text(Database database, string hash) =>
        database.Value("SELECT text FROM models WHERE hash = ?1", hash) is { } blob ? Decode(blob) : null;

    public static void Check(Database database) =>
        database.Rows("SELECT text FROM models", row => Decode(row.GetValue(0)).Length);

    private static string Decode(object blob) => Encoding.UTF8.GetString(Blob.UnpackBytes((byte[])blob).ToArray());
}
