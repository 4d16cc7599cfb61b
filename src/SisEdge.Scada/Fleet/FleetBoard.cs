using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SisEdge.Core.Advising;
using SisEdge.Core.Verdicts;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Fleet;

/// <summary>
/// The last status and advice under each gateway's topic. Anyone may have published them, so nothing in them is taken
/// on trust.
/// </summary>
internal sealed class FleetBoard
{
    public const int MostPlants = 100_000;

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

    /// <summary>
    /// Without a connection, nobody is known to be online. The plants stay, so that none vanishes unnoticed.
    /// </summary>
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
                    .Select(entry => Show(entry.Key, entry.Value, now))
                    .OrderBy(plant => plant.Ok ? int.MaxValue : (int)plant.Alerts[0])
                    .ThenBy(plant => plant.Topic, StringComparer.Ordinal),
            ];
        }
    }

    private static FleetPlant Show(string topic, Entry entry, DateTimeOffset now)
    {
        var advice = entry.Advice?.Advice;
        var age = (now - advice?.Time)?.TotalSeconds;
        var timely = advice is not null && Safety.IsCurrent(advice, now);
        var live = timely && entry.Status is { State: StatusMessage.Online, Clash: not true };
        var judgement = live ? entry.Advice?.WhileLive : entry.Advice?.LastKnown;
        var alerts = Raised(
            (judgement?.Verdict == Verdict.Over, FleetAlert.OverTarget),
            (entry.Status is { Clash: true }, FleetAlert.Clash),
            (entry.Status is { State: StatusMessage.Offline, Clash: not true }, FleetAlert.Offline),
            (entry.Status is null, FleetAlert.NoStatus),
            (entry.Advice is null, FleetAlert.NoAdvice),
            (entry.Advice is { Advice: null }, FleetAlert.Unreadable),
            (!timely && age > 0, FleetAlert.Old),
            (!timely && age <= 0, FleetAlert.ClockAhead),
            (advice?.Verdict is not null && entry.Advice!.WhileLive!.Verdict == Verdict.Caution, FleetAlert.Caution),
            (advice is { Quality: not AdviceQuality.Good }, FleetAlert.Degraded),
            (advice?.Recording == false, FleetAlert.NotRecording),
            (advice?.Simulated == true, FleetAlert.Simulated)
        );

        // Advice of the first release names no verdict, and its usual caution is already shown as "degraded".
        return new(topic, alerts is [] && judgement?.AllClear != true ? [FleetAlert.Caution] : alerts)
        {
            Live = live,
            Plant = advice?.Plant,
            Verdict = (judgement ?? Safety.Of(advice)).Verdict,
            Headline = judgement?.Headline,
            AllowedHours = entry.Advice?.AllowedHours,
            WorstHazard = advice?.Hazards[0],
            Summary = advice?.Summary,
            Sequence = advice?.Sequence,
            Time = advice?.Time,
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
            || !double.IsFinite((advice.HeartbeatSeconds ?? 0) + (advice.Now?.AllowedHours ?? 0))
        )
        {
            return new();
        }

        var worst = advice
            .Hazards.OrderBy(hazard => Safety.Of(hazard))
            .ThenByDescending(hazard => hazard.Current / hazard.Target)
            .First();
        return new()
        {
            Advice = advice with
            {
                Hazards = [worst],
                Reasons = [],
                Needs = [],
                Selected = [],
                Now = null,
                Plan = null,
            },
            WhileLive = Safety.Of(advice) with { Cautions = [] },
            LastKnown = Safety.Of(advice, current: false) with { Cautions = [] },
            AllowedHours = advice.Now?.AllowedHours,
        };
    }

    private static bool IsSound(HazardAdvice? hazard) =>
        hazard is { Id: not null, Target: > 0, Current: >= 0 }
        && double.IsFinite(
            hazard.Target + hazard.Current + hazard.Advised + (hazard.WorstCase ?? 0) + (hazard.PastYear ?? 0)
        )
        && hazard.Cautions?.All(caution => caution is { Code: not null, Subject: not null, Text: not null }) != false;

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

    /// <summary>What is kept of an advice. Every member is null if the message could not be read.</summary>
    private sealed class Heard
    {
        /// <summary>
        /// With only its worst hazard, and without its long lists, so that a large fleet fits in memory.
        /// </summary>
        public Advice? Advice { get; init; }

        public Judgement? WhileLive { get; init; }

        public Judgement? LastKnown { get; init; }

        public double? AllowedHours { get; init; }
    }
}
