using System.IO.Compression;
using Google.Protobuf;
using SisEdge.Core.Signals;
using static Google.Protobuf.WireFormat;

namespace SisEdge.Scada.Sparkplug;

/// <summary>Reads a Sparkplug B payload. Anyone may have sent it, so its size and depth are bounded.</summary>
internal static class PayloadReader
{
    public const int MostBytes = 16 << 20;

    private const int MostMetrics = 250_000;
    private const int MostTemplateDepth = 8;

    /// <summary>How Eclipse Tahu marks a payload whose body is another payload, compressed.</summary>
    private const string Compressed = "SPBV1.0_COMPRESSED";

    /// <returns>Null if it is damaged or beyond the limits.</returns>
    public static ReceivedPayload? Read(byte[] bytes)
    {
        try
        {
            var payload = Read(bytes, out var compressed);
            return compressed is null ? payload : Read(Inflate(compressed), out _);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return null;
        }
    }

    private static ReceivedPayload Read(byte[] bytes, out ByteString? compressed)
    {
        var metrics = new List<ReceivedMetric>();
        var room = MostMetrics;
        ulong? seq = null;
        string? uuid = null;
        ByteString? body = null;
        using var input = new CodedInputStream(bytes);
        while (input.ReadTag() is not 0 and var tag)
        {
            switch ((PayloadField)GetTagFieldNumber(tag), GetTagWireType(tag))
            {
                case (PayloadField.Metrics, WireType.LengthDelimited):
                    metrics.Add(ReadMetric(input.ReadBytes(), depth: 0, ref room));
                    break;
                case (PayloadField.Seq, WireType.Varint):
                    seq = input.ReadUInt64();
                    break;
                case (PayloadField.Uuid, WireType.LengthDelimited):
                    uuid = input.ReadBytes().ToStringUtf8();
                    break;
                case (PayloadField.Body, WireType.LengthDelimited):
                    body = input.ReadBytes();
                    break;
                default:
                    input.SkipLastField();
                    break;
            }
        }

        compressed = uuid == Compressed ? body : null;
        return new(seq, metrics);
    }

    private static byte[] Inflate(ByteString body)
    {
        using var packed = new MemoryStream(body.ToByteArray());
        using Stream plain = body.Span is [0x1F, 0x8B, ..]
            ? new GZipStream(packed, CompressionMode.Decompress)
            : new ZLibStream(packed, CompressionMode.Decompress);
        using var whole = new MemoryStream();
        var block = new byte[16384];
        while (plain.Read(block) is > 0 and var count)
        {
            whole.Write(block, 0, count);
            if (whole.Length > MostBytes)
            {
                throw new InvalidDataException("The payload is too large.");
            }
        }

        return whole.ToArray();
    }

    /// <param name="room">How many more metrics the payload may have.</param>
    private static ReceivedMetric ReadMetric(ByteString bytes, int depth, ref int room)
    {
        if (--room < 0 || depth > MostTemplateDepth)
        {
            throw new InvalidDataException("The payload has too many metrics, or they are nested too deeply.");
        }

        var metric = new ReceivedMetric();
        using var input = bytes.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            switch ((MetricField)GetTagFieldNumber(tag), GetTagWireType(tag))
            {
                case (MetricField.Name, WireType.LengthDelimited):
                    metric.Name = input.ReadBytes().ToStringUtf8() is { Length: > 0 } name ? name : null;
                    break;
                case (MetricField.Alias, WireType.Varint):
                    metric.Alias = input.ReadUInt64();
                    break;
                case (MetricField.Datatype, WireType.Varint):
                    metric.Type = (DataType)input.ReadUInt32();
                    break;
                case (MetricField.IsHistorical, WireType.Varint):
                    metric.Historical = input.ReadBool();
                    break;
                case (MetricField.IsNull, WireType.Varint):
                    metric.IsNull = input.ReadBool();
                    break;
                case (MetricField.Properties, WireType.LengthDelimited):
                    metric.Quality = ReadQuality(input.ReadBytes());
                    break;
                case (MetricField.Int, WireType.Varint):
                    metric.Whole = input.ReadUInt32();
                    break;
                case (MetricField.Long, WireType.Varint):
                    metric.Whole = input.ReadUInt64();
                    break;
                case (MetricField.Float, WireType.Fixed32):
                    metric.Number = Scaling.Widen(input.ReadFloat());
                    break;
                case (MetricField.Double, WireType.Fixed64):
                    metric.Number = input.ReadDouble();
                    break;
                case (MetricField.Boolean, WireType.Varint):
                    metric.Number = input.ReadBool() ? 1 : 0;
                    break;
                case (MetricField.String, WireType.LengthDelimited):
                    metric.Text = input.ReadBytes().ToStringUtf8();
                    break;
                case (MetricField.Template, WireType.LengthDelimited):
                    metric.Members = ReadMembers(input.ReadBytes(), depth + 1, ref room);
                    break;
                default:
                    input.SkipLastField();
                    break;
            }
        }

        return metric;
    }

    /// <summary>A template's definition has none, because its values are only defaults.</summary>
    private static List<ReceivedMetric> ReadMembers(ByteString template, int depth, ref int room)
    {
        var members = new List<ReceivedMetric>();
        var isDefinition = false;
        using var input = template.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            switch ((TemplateField)GetTagFieldNumber(tag), GetTagWireType(tag))
            {
                case (TemplateField.Metrics, WireType.LengthDelimited):
                    members.Add(ReadMetric(input.ReadBytes(), depth, ref room));
                    break;
                case (TemplateField.IsDefinition, WireType.Varint):
                    isDefinition = input.ReadBool();
                    break;
                default:
                    input.SkipLastField();
                    break;
            }
        }

        return isDefinition ? [] : members;
    }

    /// <summary>Keys and values are two lists, which may come one after the other or mixed.</summary>
    private static long? ReadQuality(ByteString properties)
    {
        var at = 0;
        using var keys = properties.CreateCodedInput();
        while (NextOf(keys, PropertySetField.Keys) is { } key)
        {
            if (System.Text.Ascii.EqualsIgnoreCase(key.Span, "Quality"u8))
            {
                using var values = properties.CreateCodedInput();
                var value = NextOf(values, PropertySetField.Values);
                for (var skipped = 0; skipped < at; skipped++)
                {
                    value = NextOf(values, PropertySetField.Values);
                }

                return value is null ? (long)MetricQuality.Bad : ReadQualityCode(value);
            }

            at++;
        }

        return null;
    }

    private static ByteString? NextOf(CodedInputStream input, PropertySetField field)
    {
        while (input.ReadTag() is not 0 and var tag)
        {
            if (tag == MakeTag((int)field, WireType.LengthDelimited))
            {
                return input.ReadBytes();
            }

            input.SkipLastField();
        }

        return null;
    }

    /// <summary>A quality that is no whole number is not known to be good.</summary>
    private static long ReadQualityCode(ByteString property)
    {
        using var input = property.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            if (
                (PropertyField)GetTagFieldNumber(tag) is PropertyField.Int or PropertyField.Long
                && GetTagWireType(tag) == WireType.Varint
            )
            {
                return input.ReadInt64();
            }

            input.SkipLastField();
        }

        return (long)MetricQuality.Bad;
    }
}
