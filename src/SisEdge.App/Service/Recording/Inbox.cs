using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Core;
using SisEdge.Core.Live;

namespace SisEdge.App.Service.Recording;

/// <summary>
/// How 'sisedge record' reaches a running service: by files in the data folder. So whoever may write the ledger may
/// record, nobody else can, and no port or token is needed.
/// </summary>
internal sealed class Inbox(string dataFolder, TimeProvider time)
{
    private const string Asked = ".command";
    private const string Answered = ".result";
    private const int LargestFile = 64 * 1024;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan AnswerEvery = TimeSpan.FromMilliseconds(25);

    /// <summary>Files this old were left by a sender that has given up, and must not take effect long after.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(1);

    private readonly string folder = Path.Combine(dataFolder, "inbox");

    /// <summary>The service's side.</summary>
    public async Task ServeAsync(LiveFeed feed, CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(LookEvery, time);
        do
        {
            try
            {
                foreach (var file in Directory.CreateDirectory(folder).GetFiles())
                {
                    await AnswerAsync(file, feed, cancel);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A failing disk is reported by the ledger, and a sender that gets no answer says so itself.
            }
        } while (await timer.WaitForNextTickAsync(cancel));
    }

    /// <summary>Null if no answer came in time. The command may then have been recorded or not, so send it again with the same id.</summary>
    public async Task<CommandResult?> AskAsync(Command command, TimeSpan patience, CancellationToken cancel)
    {
        var stem = Path.Combine(folder, Guid.NewGuid().ToString("N"));
        var started = time.GetTimestamp();

        // Only the service makes the folder: one made by root would lock it out.
        var open = Directory.Exists(folder);
        try
        {
            if (open)
            {
                Write(stem + Asked, command, CoreJson.Compact.Command);
            }

            while (time.GetElapsedTime(started) < patience)
            {
                await Task.Delay(AnswerEvery, time, cancel);
                if (File.Exists(stem + Answered))
                {
                    return Read(new(stem + Answered), CoreJson.Compact.CommandResult);
                }
            }

            return null;
        }
        finally
        {
            if (open)
            {
                File.Delete(stem + Asked);
                File.Delete(stem + Answered);
            }
        }
    }

    private async Task AnswerAsync(FileInfo file, LiveFeed feed, CancellationToken cancel)
    {
        if ((time.GetUtcNow() - file.LastWriteTimeUtc).Duration() > Abandoned)
        {
            file.Delete();
        }
        else if (file.Extension == Asked)
        {
            var command = Read(file, CoreJson.Compact.Command);
            file.Delete();
            var result = command is null
                ? new(null, false, "The command is too long, or is not JSON.")
                : await feed.SubmitAsync(command, "cli", cancel);
            Write(Path.ChangeExtension(file.FullName, Answered), result, CoreJson.Compact.CommandResult);
        }
    }

    private static T? Read<T>(FileInfo file, JsonTypeInfo<T> type)
    {
        try
        {
            return file.Length > LargestFile
                ? default
                : JsonSerializer.Deserialize(File.ReadAllBytes(file.FullName), type);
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
