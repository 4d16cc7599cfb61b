using SisEdge.App.Service.Watching;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Recording;

/// <summary>Gets one record into a ledger: through the service that holds it, or directly if none does.</summary>
internal static class RecordSender
{
    private const int Attempts = 10;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>The service may start or die meanwhile, so both ways are tried in turn. The command's id makes that safe.</summary>
    public static async Task<CommandResult> SendAsync(
        GatewayDocument document,
        Command command,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        if (CommandChecks.TypeOf(command) == Command.WhatIf)
        {
            return new(command.Id, false, "A what-if records nothing; ask it with 'sisedge what-if'.");
        }

        var folder = document.Gateway.DataFolder;
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            try
            {
                return Write(document, command, time);
            }
            catch (LedgerBusyException)
            {
                if (await new Inbox(folder, time).AskAsync(command, Patience, cancel) is { } result)
                {
                    return result;
                }
            }
        }

        return new(
            command.Id,
            false,
            $"{folder}: the sisedge that holds it does not answer. See its log, then record again with --id {command.Id}, which cannot count twice."
        );
    }

    private static CommandResult Write(GatewayDocument document, Command command, TimeProvider time)
    {
        using var ledger = LedgerWriter.Open(document.Gateway.DataFolder);
        var watch = new PlantWatch(document.Gateway, document.Plant.Plant, ledger.Saved, time);
        var books = new Bookkeeper(ledger, watch, document.Plant);
        var result = books.Record(command, "cli");
        books.Collect();
        return !result.Ok || result.Duplicate || books.Save()
            ? result
            : new(command.Id, false, $"Nothing was recorded. {books.Problem}");
    }
}
