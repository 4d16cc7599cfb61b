namespace SisEdge.App.Demo;

/// <summary>A port that is busy gives way to any free one.</summary>
internal sealed record DemoOptions
{
    public string Plant { get; init; } = Story.Plant;

    /// <summary>An hour of plant time for each second.</summary>
    public double Speed { get; init; } = 3600;

    public int Seed { get; init; } = 1;

    public bool TellsStory { get; init; } = true;

    public int HttpPort { get; init; } = 8080;

    public int MqttPort { get; init; } = 1883;

    public int ModbusPort { get; init; } = 5020;

    public bool Verbose { get; init; }
}
