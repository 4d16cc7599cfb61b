using System.CommandLine;
using SisEdge.Core;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.History;

/// <summary>Finds the ledger for a command that only reads it.</summary>
internal static class LedgerSource
{
    public static Argument<string> Argument() =>
        new("gateway.yaml") { Description = "The gateway file, or its data folder." };

    public static LedgerReader Open(string path) => LedgerReader.Open(Directory.Exists(path) ? path : DataFolder(path));

    private static string DataFolder(string gatewayFile)
    {
        try
        {
            return GatewayFile.Read(gatewayFile, secrets: false).Gateway.DataFolder;
        }
        catch (BadInputException error) when (File.Exists(gatewayFile))
        {
            // A service outlasts a faulty edit of its files, so the way to its records must too.
            throw new BadInputException(
                $"{error.Message}\nTo read the ledger without this file, give its data folder instead.",
                error
            );
        }
    }
}
