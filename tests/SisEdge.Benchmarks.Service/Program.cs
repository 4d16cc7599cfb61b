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
var brokerOnly = args.Contains("--broker");
if (
    args.Where(argument => argument != "--broker").ToArray() is not [var executable, .. var rest]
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
        "Usage: SisEdge.Benchmarks.Service PATH-OF-SISEDGE [--seconds 2..3600] [--broker]\n"
            + "   or: SisEdge.Benchmarks.Service PATH-OF-SISEDGE --evaluate [PATH-OF-AN-EARLIER-SISEDGE]\n"
            + "Each measurement takes that long; the default is 60. --broker measures only the signals from a broker."
    );
    return 2;
}

try
{
    Console.WriteLine(
        $"{Environment.ProcessorCount} cores, load average {File.ReadAllText("/proc/loadavg").Split(' ')[0]}, "
            + $"{seconds} s a measurement.\n"
    );
    var path = Path.GetFullPath(executable);
    var duration = TimeSpan.FromSeconds(seconds);
    if (!brokerOnly)
    {
        await PollingBenchmark.RunAsync(path, duration);
        await ExampleBenchmark.RunAsync(path, duration);
        await NowBenchmark.RunAsync(path, duration);
    }

    await BrokerBenchmark.RunAsync(path, duration);
    return 0;
}
catch (Xunit.Sdk.XunitException error)
{
    // How the test kit says that a program is missing, or that a wait was given up.
    Console.Error.WriteLine(error.Message);
    return 1;
}
