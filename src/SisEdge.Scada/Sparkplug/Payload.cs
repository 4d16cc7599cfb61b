using Google.Protobuf;
using static Google.Protobuf.WireFormat;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// The part of Sparkplug's protobuf schema that an edge node uses. It is written field by field, so the build needs no
/// protoc and the program no descriptors. The schema is proto2: zero and false are written out.
/// </summary>
internal static class Payload
{
    public const string Rebirth = "Node Control/Rebirth";
    public const string BirthDeathSequence = "bdSeq";

    /// <summary>Births declare units; data does not repeat them.</summary>
    /// <param name="seq">Null for NDEATH.</param>
    /// <param name="valuesAt">The time of the metrics, where it is not that of the message.</param>
    public static byte[] Encode(
        long now,
        byte? seq,
        IEnumerable<Metric> metrics,
        bool birth = false,
        long? valuesAt = null,
        bool historical = false
    )
    {
        var properties = new Dictionary<(MetricQuality, string?), ByteString>();
        using var payload = new Writer();
        using var one = new Writer();
        payload.Integer((int)PayloadField.Timestamp, now);
        foreach (var metric in metrics)
        {
            one.Text((int)MetricField.Name, metric.Name);
            one.Integer((int)MetricField.Timestamp, valuesAt ?? now);

            // The specification discourages the type in data, but Eclipse Tahu's JavaScript decoder reads no value
            // without it.
            one.Integer((int)MetricField.Datatype, (int)metric.Type);
            if (historical)
            {
                one.Integer((int)MetricField.IsHistorical, 1);
            }

            if (metric.Quality is { } quality)
            {
                var key = (quality, birth ? metric.Units : null);
                one.Nested(
                    (int)MetricField.Properties,
                    properties.GetValueOrDefault(key) ?? (properties[key] = Properties(quality, key.Item2))
                );
            }

            WriteValue(one, metric.Value);
            payload.Nested((int)PayloadField.Metrics, one.Take());
        }

        if (seq is { } number)
        {
            payload.Integer((int)PayloadField.Seq, number);
        }

        return payload.Take().ToByteArray();
    }

    /// <summary>Whether an NCMD sets <see cref="Rebirth"/> to true. A damaged one does not.</summary>
    public static bool AsksForRebirth(byte[] command) =>
        PayloadReader.Read(command)?.Metrics.Exists(metric => metric is { Name: Rebirth, Number: 1 }) == true;

    private static void WriteValue(Writer metric, object? value)
    {
        switch (value)
        {
            case long count:
                metric.Integer((int)MetricField.Long, count);
                break;
            case double number:
                metric.Double((int)MetricField.Double, number);
                break;
            case bool flag:
                metric.Integer((int)MetricField.Boolean, flag ? 1 : 0);
                break;
            case string text:
                metric.Text((int)MetricField.String, text);
                break;
            default:
                metric.Integer((int)MetricField.IsNull, 1);
                break;
        }
    }

    private static ByteString Properties(MetricQuality quality, string? units)
    {
        using var set = new Writer();
        using var value = new Writer();
        set.Text((int)PropertySetField.Keys, "Quality");
        value.Integer((int)PropertyField.Type, (int)DataType.Int32);
        value.Integer((int)PropertyField.Int, (int)quality);
        set.Nested((int)PropertySetField.Values, value.Take());
        if (units is not null)
        {
            set.Text((int)PropertySetField.Keys, "engUnit");
            value.Integer((int)PropertyField.Type, (int)DataType.String);
            value.Text((int)PropertyField.String, units);
            set.Nested((int)PropertySetField.Values, value.Take());
        }

        return set.Take();
    }

    private sealed class Writer : IDisposable
    {
        private readonly MemoryStream bytes = new();
        private readonly CodedOutputStream output;

        public Writer() => output = new(bytes, bufferSize: 256);

        public void Integer(int field, long value) => Tagged(field, WireType.Varint).WriteInt64(value);

        public void Double(int field, double value) => Tagged(field, WireType.Fixed64).WriteDouble(value);

        public void Text(int field, string value) => Tagged(field, WireType.LengthDelimited).WriteString(value);

        public void Nested(int field, ByteString message) =>
            Tagged(field, WireType.LengthDelimited).WriteBytes(message);

        /// <summary>The message so far. What is written next starts another.</summary>
        public ByteString Take()
        {
            output.Flush();
            var message = ByteString.CopyFrom(bytes.GetBuffer(), 0, (int)bytes.Length);
            bytes.SetLength(0);
            return message;
        }

        public void Dispose() => output.Dispose();

        private CodedOutputStream Tagged(int field, WireType type)
        {
            output.WriteTag(field, type);
            return output;
        }
    }
}
