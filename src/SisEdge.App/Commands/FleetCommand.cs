using System.CommandLine;
using System.Text.Json;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Units;
using SisEdge.Files;
using SisEdge.Scada.Fleet;

namespace SisEdge.App.Commands;

internal static class FleetCommand
{
    private const string DefaultTopic = "sisedge";
    private const string ClearScreen = "\e[H\e[2J";
    private const int MostCellCharacters = 120;
    private const int MostPasswordCharacters = 16384;

    private static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(1);

    public static Command Create()
    {
        var url = new Argument<string>("broker") { Description = "mqtt://host:1883, or mqtts://host:8883 for TLS." };
        var topic = Text("--topic", "topic", $"Show the gateways at or below it; '+' stands for any one level. Default: {DefaultTopic}.");
        var once = new Option<bool>("--once") { Description = "Look once and exit: 0 if every plant is ok, else 1." };
        var json = Options.Json();
        var version = Text("--mqtt-version", "3.1.1|5", "Default: 3.1.1.").AcceptOnlyFromAmong("3.1.1", "5");
        var username = Text("--username", "name", "Log in as this user.");
        var passwordFile = Text("--password-file", "file", "The file that holds the password.");
        var passwordEnv = Text("--password-env", "name", "The environment variable that holds the password.");
        var ca = Text("--ca", "file", "Trust this CA (PEM) instead of the system's.");
        var certificate = Text("--certificate", "file", "A client certificate (PEM).");
        var key = Text("--key", "file", "Its key (PEM).");

        var command = new Command("fleet", "Show every plant on a broker: its worst hazard, its advice and how old that is.")
        {
            url, topic, once, json, version, username, passwordFile, passwordEnv, ca, certificate, key,
        };
        command.SetAction((parsed, cancel) =>
        {
            var broker = BrokerUrl.Parse(parsed.GetRequiredValue(url));
            broker = broker with
            {
                Version = parsed.GetValue(version) == "5" ? MqttVersion.V5 : MqttVersion.V311,
                Username = parsed.GetValue(username),
                Password = Password(parsed.GetValue(username), parsed.GetValue(passwordFile), parsed.GetValue(passwordEnv)),
                Tls = Tls(broker, new(parsed.GetValue(ca), parsed.GetValue(certificate), parsed.GetValue(key))),
            };
            var below = parsed.GetValue(topic) ?? DefaultTopic;
            var fleet = new FleetWatcher(broker, below, TimeProvider.System);
            return RunAsync(fleet, below, parsed.GetValue(once), parsed.GetValue(json), TimeProvider.System, cancel);
        });
        return command;
    }

    private static Option<string> Text(string name, string kind, string description) => new(name) { HelpName = kind, Description = description };

    private static TlsSettings? Tls(BrokerSettings broker, TlsSettings files) => files switch
    {
        _ when broker.Tls is null => files == new TlsSettings() ? null : throw new BadInputException("mqtt:// is not encrypted, so certificates would do nothing; write mqtts://."),
        _ when (files.Certificate is null) != (files.Key is null) => throw new BadInputException("Give --certificate and --key together."),
        _ => files,
    };

    // No message repeats the options' values, in case the password itself was put there.
    private static Secret? Password(string? username, string? file, string? variable)
    {
        if (file is null && variable is null)
        {
            return null;
        }

        if (username is null || (file is not null && variable is not null))
        {
            throw new BadInputException("Give --username with one of --password-file and --password-env.");
        }

        var text = variable is not null ? Environment.GetEnvironmentVariable(variable) : File.Exists(file) ? Start(file) : null;
        return text?.TrimEnd('\r', '\n') is { Length: > 0 and < MostPasswordCharacters } line && !line.Contains('\n')
            ? new Secret(line)
            : throw new BadInputException($"There is no password in that {(file is null ? "environment variable" : "file")}; put it there, alone on one line.");

        static string Start(string file)
        {
            using var reader = new StreamReader(file);
            var characters = new char[MostPasswordCharacters];
            return new string(characters, 0, reader.ReadBlock(characters));
        }
    }

    private static async Task<int> RunAsync(FleetWatcher fleet, string topic, bool once, bool json, TimeProvider time, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var running = fleet.RunAsync(stop.Token);
        try
        {
            await fleet.FirstLook.WaitAsync(cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var view = fleet.View();
            if (view is { Problem: { } problem, Plants.Count: 0 })
            {
                throw new BadInputException(Printable.Line(problem));
            }

            if (once)
            {
                Console.Write(Render(view, topic, json));
                return view.Ok ? ExitStatus.Done : ExitStatus.Missed;
            }

            await FollowAsync(fleet, topic, json, time, cancel);
            return ExitStatus.Done;
        }
        finally
        {
            await stop.CancelAsync();
            await running;
        }
    }

    /// <summary>A terminal is drawn again each second. A pipe gets a view whenever more than the ages have changed.</summary>
    private static async Task FollowAsync(FleetWatcher fleet, string topic, bool json, TimeProvider time, CancellationToken cancel)
    {
        var redraw = !json && !Console.IsOutputRedirected;
        string? shown = null;
        while (!cancel.IsCancellationRequested)
        {
            var view = fleet.View();
            var gist = (view with { Time = default, Plants = [.. view.Plants.Select(plant => plant with { AgeSeconds = null })] }).ToJson();
            if (redraw || gist != shown)
            {
                Console.Write((redraw ? ClearScreen : json || shown is null ? "" : "\n") + Render(view, topic, json));
                shown = gist;
            }

            await Task.Delay(RefreshEvery, time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static string Render(FleetView view, string topic, bool json)
    {
        if (json)
        {
            return view.ToJson() + "\n";
        }

        using var text = new StringWriter();
        text.WriteLine($"{Figures.Time(view.Time)}  {Figures.Count(view.Plants.Count, "plant")} under {topic}, {view.Plants.Count(plant => !plant.Ok)} not ok");
        if (view.Problem is { } problem)
        {
            text.WriteLine($"NOT LIVE. {Printable.Line(problem)}");
        }

        if (view.Plants.Count == 0)
        {
            text.WriteLine("No gateway has published there, or this user may not read it. Try --topic '#'.");
            return text.ToString();
        }

        var table = new Table("Gateway", "State", "Age", "Worst hazard", "Frequency", "Target", "Advice");
        foreach (var plant in view.Plants)
        {
            var hazard = plant.WorstHazard;
            var live = !plant.Alerts.Any(alert => alert is FleetAlert.Offline or FleetAlert.NoStatus or FleetAlert.Old or FleetAlert.ClockAhead);
            table.Add(
                Short(plant.Topic),
                plant.Ok ? "ok" : string.Join(", ", plant.Alerts.Select(alert => JsonNamingPolicy.SnakeCaseUpper.ConvertName(alert.ToString()).Replace('_', ' '))),
                plant.AgeSeconds is { } age && !plant.Alerts.Contains(FleetAlert.ClockAhead) ? Age(age) : "?",
                Short(hazard?.Id),
                hazard is null ? null : Figures.Beside(hazard.Current, hazard.Target) + "/y",
                hazard is null ? null : Figures.PerYear(hazard.Target),
                live || plant.Summary is null ? Short(plant.Summary) : $"(last known) {Short(plant.Summary)}");
        }

        table.Write(text);
        return text.ToString();
    }

    private static string Age(double seconds) => seconds < 1 ? "0 s" : Figures.Hours(Math.Round(seconds) / 3600);

    private static string? Short(string? text) => text?.Length > MostCellCharacters ? string.Concat(text.EnumerateRunes().Take(MostCellCharacters)) + "..." : text;
}
