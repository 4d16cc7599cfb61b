namespace SisEdge.Scada.Sparkplug;

/// <param name="Seq">Null where there is none, as in a death of a node or a command.</param>
internal sealed record ReceivedPayload(ulong? Seq, List<ReceivedMetric> Metrics);

/// <summary>A metric as another program sent it. Data may leave out all that its birth has declared.</summary>
internal sealed class ReceivedMetric
{
    public string? Name { get; set; }

    public ulong? Alias { get; set; }

    public DataType? Type { get; set; }

    public bool Historical { get; set; }

    public bool IsNull { get; set; }

    /// <summary>Its "Quality" property, which is only needed where it is not good.</summary>
    public long? Quality { get; set; }

    /// <summary>The bits of a whole number, whose sign and width depend on the type.</summary>
    public ulong? Whole { get; set; }

    /// <summary>A float, a double, or a boolean as 0 or 1.</summary>
    public double? Number { get; set; }

    public string? Text { get; set; }

    /// <summary>The members of a template's instance.</summary>
    public List<ReceivedMetric>? Members { get; set; }

    /// <param name="declared">The type in its birth.</param>
    public double? ToNumber(DataType? declared) =>
        Whole is not { } bits
            ? Number
            : (declared ?? Type) switch
            {
                DataType.Int8 => (sbyte)bits,
                DataType.Int16 => (short)bits,
                DataType.Int32 => (int)bits,
                DataType.Int64 => (long)bits,
                _ => (double)bits,
            };
}
