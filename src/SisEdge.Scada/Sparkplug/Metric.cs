namespace SisEdge.Scada.Sparkplug;

/// <summary>The numbers are the specification's.</summary>
internal enum DataType
{
    Int8 = 1,
    Int16 = 2,
    Int32 = 3,
    Int64 = 4,
    Double = 10,
    Boolean = 11,
    String = 12,
    DateTime = 13,
    Template = 19,
}

/// <summary>The values of a metric's "Quality" property.</summary>
internal enum MetricQuality
{
    Bad = 0,
    Good = 192,
    Stale = 500,
}

/// <param name="Value">A long, double, bool or string, or null. A time is in milliseconds since 1970, UTC.</param>
internal readonly record struct Metric(string Name, DataType Type, object? Value, string? Units = null)
{
    /// <summary>Null for the protocol's own metrics.</summary>
    public MetricQuality? Quality { get; init; } = MetricQuality.Good;

    public static Metric Number(string name, double? value, string? units = null) =>
        new(name, DataType.Double, value, units);

    public static Metric Count(string name, long? value) => new(name, DataType.Int64, value);

    public static Metric Flag(string name, bool? value) => new(name, DataType.Boolean, value);

    public static Metric Text(string name, string? value) => new(name, DataType.String, value);

    public static Metric Time(string name, DateTimeOffset? value) =>
        new(name, DataType.DateTime, value?.ToUnixTimeMilliseconds());

    public Metric StaleIf(bool stale) =>
        stale && Quality == MetricQuality.Good ? this with { Quality = MetricQuality.Stale } : this;
}
