using System.CommandLine;
using SisEdge.App.Fleet;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Files;
using SisEdge.Scada.Fleet;

namespace SisEdge.App.Commands;

internal static class FleetCommand
{
    private const string DefaultTopic = "sisedge";
    private const int MostPasswordCharacters = 16384;

    public static Command Create()
    {
        var url = new Argument<string>("broker") { Description = "mqtt://host:1883, or mqtts://host:8883 for TLS." };
        var topic = Text(
            "--topic",
            "topic",
            $"Show the gateways at or below it; '+' stands for any one level. Default: {DefaultTopic}."
        );
        var once = new Option<bool>("--once") { Description = "Look once and exit: 0 if every plant is ok, else 1." };
        var json = Options.Json();
        var version = Text("--mqtt-version", "3.1.1|5", "Default: 3.1.1.").AcceptOnlyFromAmong("3.1.1", "5");
        var username = Text("--username", "name", "Log in as this user.");
        var passwordFile = Text("--password-file", "file", "The file that holds the password.");
        var passwordEnv = Text("--password-env", "name", "The environment variable that holds the password.");
        var ca = Text("--ca", "file", "Trust this CA (PEM) instead of the system's.");
        var certificate = Text("--certificate", "file", "A client certificate (PEM).");
        var key = Text("--key", "file", "Its key (PEM).");

        var command = new Command(
            "fleet",
            "Show every plant on a broker: its worst hazard, its advice and how old that is."
        )
        {
            url,
            topic,
            once,
            json,
            version,
            username,
            passwordFile,
            passwordEnv,
            ca,
            certificate,
            key,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                var broker = BrokerUrl.Parse(parsed.GetRequiredValue(url));
                broker = broker with
                {
                    Version = parsed.GetValue(version) == "5" ? MqttVersion.V5 : MqttVersion.V311,
                    Username = parsed.GetValue(username),
                    Password = Password(
                        parsed.GetValue(username),
                        parsed.GetValue(passwordFile),
                        parsed.GetValue(passwordEnv)
                    ),
                    Tls = Tls(broker, new(parsed.GetValue(ca), parsed.GetValue(certificate), parsed.GetValue(key))),
                };
                var below = parsed.GetValue(topic) ?? DefaultTopic;
                var screen = new FleetScreen(
                    new FleetWatcher(broker, below, TimeProvider.System),
                    below,
                    parsed.GetValue(json),
                    TimeProvider.System
                );
                return await screen.RunAsync(parsed.GetValue(once), cancel) ? ExitStatus.Done : ExitStatus.Missed;
            }
        );
        return command;
    }

    private static Option<string> Text(string name, string kind, string description) =>
        new(name) { HelpName = kind, Description = description };

    private static TlsSettings? Tls(BrokerSettings broker, TlsSettings files) =>
        files switch
        {
            _ when broker.Tls is null => files == new TlsSettings()
                ? null
                : throw new BadInputException(
                    "mqtt:// is not encrypted, so certificates would do nothing; write mqtts://."
                ),
            _ when (files.Certificate is null) != (files.Key is null) => throw new BadInputException(
                "Give --certificate and --key together."
            ),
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

        var text =
            variable is not null ? Environment.GetEnvironmentVariable(variable)
            : File.Exists(file) ? Start(file)
            : null;
        return text?.TrimEnd('\r', '\n') is { Length: > 0 and < MostPasswordCharacters } line && !line.Contains('\n')
            ? new Secret(line)
            : throw new BadInputException(
                $"There is no password in that {(file is null ? "environment variable" : "file")}; put it there, "
                    + "alone on one line."
            );

        static string Start(string file)
        {
            using var reader = new StreamReader(file);
            var characters = new char[MostPasswordCharacters];
            return new string(characters, 0, reader.ReadBlock(characters));
        }
    }
}
