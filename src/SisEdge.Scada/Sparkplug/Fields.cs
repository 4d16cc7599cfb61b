namespace SisEdge.Scada.Sparkplug;

// The field numbers of Sparkplug B's protobuf schema.

internal enum PayloadField
{
    Timestamp = 1,
    Metrics = 2,
    Seq = 3,
    Uuid = 4,
    Body = 5,
}

internal enum MetricField
{
    Name = 1,
    Alias = 2,
    Timestamp = 3,
    Datatype = 4,
    IsHistorical = 5,
    IsNull = 7,
    Properties = 9,
    Int = 10,
    Long = 11,
    Float = 12,
    Double = 13,
    Boolean = 14,
    String = 15,
    Template = 18,
}

internal enum TemplateField
{
    Metrics = 2,
    IsDefinition = 5,
}

internal enum PropertySetField
{
    Keys = 1,
    Values = 2,
}

internal enum PropertyField
{
    Type = 1,
    Int = 3,
    Long = 4,
    String = 8,
}
