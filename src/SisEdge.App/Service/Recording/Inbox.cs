using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Threading.Channels;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Recording;

/// <summary>
/// How 'sisedge record' reaches a running service: by files in the data folder. So whoever may write the ledger may
/// record, nobody else can, and no port or token is needed.
/// </summary>
internal sealed class Inbox(string dataFolder, TimeProvider time)
{
    private const string Asked = ".command";
    private const string AskedBatch = ".batch";
    private const string Answered = ".result";
    private const int LargestCommand = 64 * 1024;
    private const int LargestBatch = 256 * 1024 * 1024;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan AnswerEvery = TimeSpan.FromMilliseconds(25);

    /// <summary>Files this old were left by a sender that has given up, and must not take effect long after.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(1);

    private readonly string folder = Path.Combine(dataFolder, "inbox");

    /// <summary>The service's side.</summary>
    public async Task ServeAsync(ServiceLoop loop, CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(LookEvery, time);
        do
        {
            try
            {
                foreach (var file in Directory.CreateDirectory(folder).GetFiles())
                {
                    await AnswerAsync(file, loop, cancel);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ChannelClosedException)
            {
                // A failing disk is reported by the ledger, and a sender that gets no answer says so itself.
            }
        } while (await timer.WaitForNextTickAsync(cancel));
    }

    /// <summary>
    /// Null if no answer came in time. The command may then have been recorded or not, so send it again with the same
    /// id.
    /// </summary>
    public Task<CommandResult?> AskAsync(Command command, TimeSpan patience, CancellationToken cancel) =>
        AskAsync(
            stem => Write(stem + Asked, command, CoreJson.Compact.Command),
            CoreJson.Compact.CommandResult,
            patience,
            cancel
        );

    /// <inheritdoc cref="AskAsync(Command, TimeSpan, CancellationToken)"/>
    public Task<BatchResult?> AskAsync(Batch batch, TimeSpan patience, CancellationToken cancel) =>
        AskAsync(
            stem => Write(stem + AskedBatch, batch, CoreJson.Compact.Batch),
            CoreJson.Compact.BatchResult,
            patience,
            cancel
        );

    private async Task<T?> AskAsync<T>(
        Action<string> write,
        JsonTypeInfo<T> answer,
        TimeSpan patience,
        CancellationToken cancel
    )
        where T : class
    {
        var stem = Path.Combine(folder, Guid.NewGuid().ToString("N"));
        var started = time.GetTimestamp();

        // Only the service makes the folder: one made by root would lock it out.
        var open = Directory.Exists(folder);
        try
        {
            if (open)
            {
                write(stem);
            }

            while (time.GetElapsedTime(started) < patience && LedgerReader.IsHeld(dataFolder))
            {
                await Task.Delay(AnswerEvery, time, cancel);
                if (File.Exists(stem + Answered))
                {
                    return Read(new(stem + Answered), answer, LargestBatch);
                }
            }

            return null;
        }
        finally
        {
            if (open)
            {
                File.Delete(stem + Asked);
                File.Delete(stem + AskedBatch);
                File.Delete(stem + Answered);
            }
        }
    }

    private async Task AnswerAsync(FileInfo file, ServiceLoop loop, CancellationToken cancel)
    {
        if ((time.GetUtcNow() - file.LastWriteTimeUtc).Duration() > Abandoned)
        {
            file.Delete();
        }
        else if (file.Extension == Asked)
        {
            var command = Read(file, CoreJson.Compact.Command, LargestCommand);
            file.Delete();
            var result = command is null
                ? new(null, false, "The command is too long, or is not JSON.")
                : await loop.Feed.SubmitAsync(command, "cli", cancel);
            Write(Path.ChangeExtension(file.FullName, Answered), result, CoreJson.Compact.CommandResult);
        }
        else if (file.Extension == AskedBatch)
        {
            var batch = Read(file, CoreJson.Compact.Batch, LargestBatch);
            file.Delete();
            var result = batch is null
                ? new(Ok: false, "The running service cannot take so much at once; stop it, or split the file.")
                : await loop.RecordAsync(batch, cancel);
            Write(Path.ChangeExtension(file.FullName, Answered), result, CoreJson.Compact.BatchResult);
        }
    }

    private static T? Read<T>(FileInfo file, JsonTypeInfo<T> type, int largest)
    {
        try
        {
            return file.Length > largest ? default : JsonSerializer.Deserialize(File.ReadAllBytes(file.FullName), type);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static void Write<T>(string path, T value, JsonTypeInfo<T> type)
    {
        var partial = path + "-new";
        File.WriteAllBytes(partial, JsonSerializer.SerializeToUtf8Bytes(value, type));
        if (!OperatingSystem.IsWindows())
        {
            // The other side may be another user. The data folder decides who gets this far.
            File.SetUnixFileMode(
                partial,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead
            );
        }

        File.Move(partial, path);
    }
}
