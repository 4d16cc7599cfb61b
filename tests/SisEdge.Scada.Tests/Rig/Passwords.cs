namespace SisEdge.Scada.Tests.Rig;

internal static class Passwords
{
    public static string Of(string user) => $"pw-{user}-ü7";

    /// <summary>Makes Mosquitto's password file, and returns its path.</summary>
    public static async Task<string> WriteAsync(TempFolder folder, params string[] users)
    {
        var file = folder.Write("passwords", string.Concat(users.Select(user => $"{user}:{Of(user)}\n")));
        Assert.Equal(0, (await ChildProcess.Run(Outside.Program("mosquitto_passwd", "mosquitto"), "-U", file)).Exit);
        return file;
    }
}
