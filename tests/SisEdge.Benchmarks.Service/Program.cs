using System.Globalization;
using SisEdge.Benchmarks.Service;

if (
    args is [var current, "--evaluate", .. var earlier]
    && earlier.Length <= 1
    && earlier.Append(current).All(File.Exists)
)
{
    await EvaluateBenchmark.RunAsync(Path.GetFullPath(current), earlier.Select(Path.GetFullPath).SingleOrDefault());
    return 0;
}

var seconds = 60;
if (
    args is not [var executable, .. var rest]
    || !File.Exists(executable)
    || !(
        rest is []
        || (
            rest is ["--seconds", var text]
            && int.TryParse(text, CultureInfo.InvariantCulture, out seconds)
            && seconds is >= 2 and <= 3600
        )
    )
)
{
    Console.Error.WriteLine(
        "Usage: SisEdge.Benchmarks.Service PATH-OF-SISEDGE [--seconds 2..3600]\nEach measurement takes that long; the default is 60.\n"
            + "   or: SisEdge.Benchmarks.Service PATH-OF-SISEDGE --evaluate [PATH-OF-AN-EARLIER-SISEDGE]"
    );
    return 2;
}

try
{
    Console.WriteLine(
        $"{Environment.ProcessorCount} cores, load average {File.ReadAllText("/proc/loadavg").Split(' ')[0]}, {seconds} s a measurement.\n"
    );
    await PollingBenchmark.RunAsync(Path.GetFullPath(executable), TimeSpan.FromSeconds(seconds));
    await ExampleBenchmark.RunAsync(Path.GetFullPath(executable), TimeSpan.FromSeconds(seconds));
    return 0;
}
catch (Xunit.Sdk.XunitException error)
{
    // How the test kit says that a program is missing, or that a wait was given up.
    Console.Error.WriteLine(error.Message);
    return 1;
}
