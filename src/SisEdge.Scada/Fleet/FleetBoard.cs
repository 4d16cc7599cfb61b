using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Core.Advising;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Fleet;

/// <summary>The last status and advice under each gateway's topic. Anyone may have published them, so nothing in them is taken on trust.</summary>
internal sealed class FleetBoard
{
    public const int MostPlants = 100_000;

    private const double DefaultHeartbeatSeconds = 60;

    /// <summary>For the network, and for clocks that differ a little.</summary>
    private const double SlackSeconds = 10;

    private readonly Dictionary<string, Entry> entries = [];

    /// <summary>More gateways were heard of than are kept.</summary>
    public bool Overflowed { get; private set; }

    public void Take(Message message)
    {
        var isStatus = message.Topic.EndsWith(Topics.Status, StringComparison.Ordinal);
        if (!isStatus && !message.Topic.EndsWith(Topics.Advice, StringComparison.Ordinal))
        {
            return;
        }

        var topic = message.Topic[..message.Topic.LastIndexOf('/')];
        lock (entries)
        {
            var entry = entries.GetValueOrDefault(topic);
            entry = isStatus
                ? entry with
                {
                    Status = ReadStatus(message.Payload),
                }
                : entry with
                {
                    Advice = ReadAdvice(message.Payload),
                };
            if (entry == default)
            {
                entries.Remove(topic);
            }
            else if (entries.Count < MostPlants || entries.ContainsKey(topic))
            {
                entries[topic] = entry;
            }
            else
            {
                Overflowed = true;
            }
        }
    }

    /// <summary>Without a connection, nobody is known to be online. The plants stay, so that none vanishes unnoticed.</summary>
    public void ForgetStatus()
    {
        lock (entries)
        {
            foreach (var (topic, entry) in entries.ToArray())
            {
                entries[topic] = entry with { Status = null };
            }
        }
    }

    public IReadOnlyList<FleetPlant> Plants(DateTimeOffset now)
    {
        lock (entries)
        {
            return
            [
                .. entries
                    .Select(entry => Judge(entry.Key, entry.Value, now))
                    .OrderBy(plant => plant.Ok ? int.MaxValue : (int)plant.Alerts[0])
                    .ThenBy(plant => plant.Topic, StringComparer.Ordinal),
            ];
        }
    }

    private static FleetPlant Judge(string topic, Entry entry, DateTimeOffset now)
    {
        var plant = entry.Advice?.Plant
            ?? new FleetPlant(topic, [entry.Advice is null ? FleetAlert.NoAdvice : FleetAlert.Unreadable]);
        var age = (now - plant.Time)?.TotalSeconds;
        var alerts = Raised(
            (entry.Status is { Clash: true }, FleetAlert.Clash),
            (entry.Status is { State: StatusMessage.Offline, Clash: not true }, FleetAlert.Offline),
            (entry.Status is null, FleetAlert.NoStatus),
            (age > (2 * entry.Advice?.HeartbeatSeconds) + SlackSeconds, FleetAlert.Old),
            (age < -SlackSeconds, FleetAlert.ClockAhead)
        );
        return plant with
        {
            Topic = topic,
            Alerts = [.. plant.Alerts.Concat(alerts).Order()],
            AgeSeconds = age is { } seconds ? Math.Round(seconds, 1) : null,
        };
    }

    private static StatusMessage? ReadStatus(byte[] payload) =>
        StatusMessage.Read(payload) is { State: StatusMessage.Online or StatusMessage.Offline } status ? status : null;

    /// <summary>An empty message is how a retained one is deleted.</summary>
    private static Heard? ReadAdvice(byte[] payload)
    {
        if (payload.Length == 0)
        {
            return null;
        }

        if (
            Read(payload, ScadaJson.Strict.Advice)
                is not { Schema: 1, Plant: not null, Summary: not null, Time: not null, Hazards.Count: > 0 } advice
            || !advice.Hazards.All(IsSound)
            || advice.HeartbeatSeconds is { } heartbeat && !double.IsFinite(heartbeat)
        )
        {
            return new(null, 0);
        }

        var alerts = Raised(
            (!advice.Hazards.All(hazard => hazard.Met), FleetAlert.OverTarget),
            (advice.Quality != AdviceQuality.Good, FleetAlert.Degraded),
            (advice.Recording == false, FleetAlert.NotRecording),
            (advice.Simulated == true, FleetAlert.Simulated)
        );
        var plant = new FleetPlant("", alerts)
        {
            Plant = advice.Plant,
            WorstHazard = advice.Hazards.MaxBy(hazard => hazard.Current / hazard.Target),
            Summary = advice.Summary,
            Sequence = advice.Sequence,
            Time = advice.Time,
        };
        return new(plant, advice.HeartbeatSeconds ?? DefaultHeartbeatSeconds);
    }

    private static bool IsSound(HazardAdvice? hazard) =>
        hazard is { Id: not null, Target: > 0, Current: >= 0 }
        && double.IsFinite(hazard.Target + hazard.Current + hazard.Advised + (hazard.WorstCase ?? 0));

    private static FleetAlert[] Raised(params (bool Holds, FleetAlert Alert)[] alerts) =>
        [.. alerts.Where(alert => alert.Holds).Select(alert => alert.Alert)];

    private static T? Read<T>(byte[] payload, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(payload, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private readonly record struct Entry(StatusMessage? Status, Heard? Advice);

    /// <param name="Plant">Null if the message could not be read.</param>
    private sealed record Heard(FleetPlant? Plant, double HeartbeatSeconds);
}
