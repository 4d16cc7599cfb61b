using Xunit;

namespace SisEdge.TestKit;

/// <summary>Trials that take too long for everyday use. They run where the variable CI is set.</summary>
public static class LongTrial
{
    public static void OnlyInCi() =>
        Assert.SkipUnless(Outside.InCi, "This is a long trial. Set CI=true to run it, as .ci/run does.");
}
