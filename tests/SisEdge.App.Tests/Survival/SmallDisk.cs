namespace SisEdge.App.Tests.Survival;

/// <summary>
/// A tmpfs of 4 MB over a folder, seen only by what is started through <see cref="Launcher"/>. It goes when they have
/// ended.
/// </summary>
internal sealed class SmallDisk(string folder, ChildProcess holder) : IDisposable
{
    public string[] Launcher => [Outside.Program("nsenter", "util-linux"), "--mount", "--target", $"{holder.Id}", "--"];

    public static async Task<SmallDisk> MountAsync(string folder)
    {
        Directory.CreateDirectory(folder);
        var holder = new ChildProcess(
            Outside.Program("unshare", "util-linux"),
            ["--mount", "sh", "-c", "mount -t tmpfs -o size=4m tmpfs \"$0\" && echo mounted && read end", folder]
        );
        await Wait.Until(() => holder.HasExited || holder.Output.Length > 0, "the mount");
        if (holder.HasExited)
        {
            // Not Outside.Missing: no package can give a container the right to mount.
            holder.Dispose();
            Assert.Skip("This user may not mount a file system.");
        }

        return new(folder, holder);
    }

    public Task Fill() => Shell("! cat /dev/zero > \"$0/filler\"");

    public Task MakeReadOnly() => Shell("mount -o remount,ro \"$0\"");

    public Task Mend() => Shell("mount -o remount,rw \"$0\" && rm -f \"$0/filler\"");

    /// <summary>Runs a script that has the disk's folder as $0.</summary>
    public async Task Shell(string script, params string[] arguments)
    {
        var (exit, _, error) = await ChildProcess.Run(
            Launcher[0],
            [.. Launcher[1..], "sh", "-c", script, folder, .. arguments]
        );
        Assert.True(exit == 0, error);
    }

    public void Dispose() => holder.Dispose();
}
