using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace SisEdge.TestKit;

/// <summary>Programs that we did not write. Without one, a test skips on a user's machine and fails in CI.</summary>
public static class Outside
{
    public static bool InCi => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"));

    /// <summary>The full path of a program that comes in the named Debian package.</summary>
    public static string Program(string name, string package)
    {
        string[] folders =
        [
            .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator),
            "/usr/sbin",
        ];
        var found = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        if (found is null)
        {
            Missing($"{name} is not installed (Debian package {package}).");
        }

        return found;
    }

    [DoesNotReturn]
    public static void Missing(string reason)
    {
        if (InCi)
        {
            Assert.Fail(reason);
        }

        Assert.Skip(reason);
    }
}
