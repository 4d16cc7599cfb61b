using SisEdge.App.Service.Watching;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Recording;

/// <summary>Gets records into a ledger: through the service that holds it, or directly if none does.</summary>
internal static class RecordSender
{
    private static readonly TimeSpan RecordPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan BatchPatience = TimeSpan.FromSeconds(50);

    /// <summary>So many times its patience is spent on a holder of the ledger that does not answer.</summary>
    private const int Attempts = 10;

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

        CommandResult Write(Bookkeeper books)
        {
            var result = books.Record(command, "cli");
            return result is { Ok: true, Duplicate: false } && Save(books) is { } problem
                ? new(command.Id, false, problem)
                : result;
        }

        return await SendAsync(document, time, RecordPatience, Write, inbox =>
            inbox.AskAsync(command, RecordPatience, cancel)
        )
            ?? new(
                command.Id,
                false,
                $"{NoAnswer(document)} record again with --id {command.Id}, which cannot count twice."
            );
    }

    /// <summary>Records all of a batch or none of it, in one save.</summary>
    public static async Task<BatchResult> SendAsync(
        GatewayDocument document,
        Batch batch,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        BatchResult Write(Bookkeeper books)
        {
            var result = books.Record(batch, "cli");
            return result is { Ok: true, Sequence: not null } && Save(books) is { } problem
                ? new(Ok: false, problem)
                : result;
        }

        return await SendAsync(document, time, BatchPatience, Write, inbox =>
            inbox.AskAsync(batch, BatchPatience, cancel)
        ) ?? new(Ok: false, $"{NoAnswer(document)} run this again, which cannot count anything twice.");
    }

    /// <summary>
    /// The service may start or die meanwhile, so both ways are tried in turn. The id makes that safe.
    /// </summary>
    private static async Task<T?> SendAsync<T>(
        GatewayDocument document,
        TimeProvider time,
        TimeSpan patience,
        Func<Bookkeeper, T> write,
        Func<Inbox, Task<T?>> ask
    )
        where T : class
    {
        var folder = document.Gateway.DataFolder;
        var started = time.GetTimestamp();
        while (time.GetElapsedTime(started) < patience * Attempts)
        {
            try
            {
                using var ledger = LedgerWriter.Open(folder);
                var watch = new PlantWatch(document.Gateway, document.Plant.Plant, ledger.Saved, time, () =>
                    ledger.Reader.Events(new())
                );
                var books = new Bookkeeper(ledger, watch, document.Plant);

                return write(books);
            }
            catch (LedgerBusyException)
            {
                if (await ask(new Inbox(folder, time)) is { } result)
                {
                    return result;
                }
            }
        }

        return null;
    }

    /// <returns>Null, or why nothing was saved.</returns>
    private static string? Save(Bookkeeper books)
    {
        books.Collect();
        return books.Save(running: false) ? null : $"Nothing was recorded. {books.Problem}";
    }

    private static string NoAnswer(GatewayDocument document) =>
        $"{document.Gateway.DataFolder}: the sisedge that holds it does not answer. See its log, then";
}
