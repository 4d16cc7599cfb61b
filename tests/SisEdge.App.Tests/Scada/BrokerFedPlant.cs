using System.Text.Json;

namespace SisEdge.App.Tests.Scada;

/// <summary>
/// The built executable on a small plant whose signals come from the Mosquitto that it also publishes to.
/// </summary>
internal sealed class BrokerFedPlant : IDisposable
{
    private const string Plant = """
        format: 1
        id: tank
        horizon: 10y
        device_types:
          valve: {lambda_du: 1e-6/h}
        instruments:
          XV-1: {type: valve, test_interval: 1y, test_choices: [6mo, 1y], test_cost: 100}
        causes:
          overfill: {rate: 0.05/y, occurs_when: level > 90}
        measures:
          TRIP:
            cost: 100
            installed: true
            bypassed_when: bypass
            max_bypass: 8h
            subsystems:
              valve: {channels: [XV-1]}
          WATCH: {pfd: 0.1, temporary: true, cost_per_day: 800}
          BUND: {pfd: 0.01, cost: 5000}
        hazards:
          spill: {target: 1e-2/y, scenarios: [{cause: overfill, measures: [TRIP, WATCH, BUND]}]}
        """;

    private readonly TempFolder folder = new();
    private readonly int httpPort = Loopback.FreePort();
    private Mosquitto broker = null!;
    private int commands;

    public Subscriber Scada { get; private set; } = null!;

    public ChildProcess? Service { get; private set; }

    public string Gateway => folder.File("gateway.yaml");

    public string BrokerUrl => broker.Url;

    public static async Task<BrokerFedPlant> CreateAsync()
    {
        var plant = new BrokerFedPlant { broker = await Mosquitto.StartAsync() };
        plant.Scada = await Subscriber.StartAsync(plant.broker.Port);
        plant.folder.Write("plant.yaml", Plant);
        plant.folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            devices:
              scada: {mqtt: "{{plant.BrokerUrl}}", stale_after: 1h}
            signals:
              bypass: {device: scada, topic: plant/t1, json: trip.bypassed, json_time: at}
              level: {device: scada, topic: plant/t1, json: level, json_time: at, json_quality: quality}
            mqtt: {broker: "{{plant.BrokerUrl}}", heartbeat: 1s, commands: true}
            http: {listen: {{plant.httpPort}} }
            """
        );
        await plant.Publish();
        return plant;
    }

    public async Task StartAsync()
    {
        var service = Service = Executable.Start("run", Gateway);
        await Wait.Until(() => service.HasExited || Scada.On("advice").Count > 0, "an advice", () => service.Error);
        Assert.False(service.HasExited, service.Error);
        await Verdict("met");
    }

    public Task Publish(bool bypassed = false, int level = 50, string quality = "Good") =>
        Scada.PublishAsync(
            "plant/t1",
            JsonSerializer.Serialize(
                new
                {
                    trip = new { bypassed },
                    level,
                    quality,
                    at = DateTimeOffset.UtcNow,
                }
            ),
            retain: true
        );

    public Task<JsonElement> Verdict(string verdict) =>
        Scada.Latest("advice", advice => advice.GetProperty("verdict").GetString() == verdict);

    /// <summary>Sends a record with these members, and fails unless the gateway makes it.</summary>
    public async Task Record(string type, string subject, string more = "")
    {
        var id = $"c{++commands}";
        await Scada.PublishAsync(
            "sisedge/tank/cmd",
            $$"""{"id": "{{id}}", "type": "{{type}}", "subject": "{{subject}}", "by": "ann", "note": "why"{{more}} }"""
        );
        var result = await Scada.First("cmd/result", message => message.Json.GetProperty("id").GetString() == id);
        Assert.True(result.Json.GetProperty("ok").GetBoolean(), result.Text);
    }

    public async Task<string> Metrics()
    {
        using var client = new HttpClient();
        return await client.GetStringAsync(new Uri($"http://127.0.0.1:{httpPort}/metrics"));
    }

    public void Dispose()
    {
        Service?.Dispose();
        Scada.Dispose();
        broker.Dispose();
        folder.Dispose();
    }
}
