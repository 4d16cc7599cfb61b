using System.IO.Compression;
using Google.Protobuf;
using SisEdge.Core.Signals;
using SisEdge.Scada.Sparkplug;
using SisEdge.Scada.Tests.Rig;
using static SisEdge.Scada.Tests.Rig.Listener;

namespace SisEdge.Scada.Tests;

/// <summary>What a well-behaved edge node cannot be made to do.</summary>
public sealed class EdgeNodeWatchTests
{
    [Fact]
    public void A_late_will_of_an_earlier_connection_kills_nothing()
    {
        var inlet = Born(session: 5);

        Assert.Equal(Quality.Good, inlet.Send("NDEATH", null, Session(4)).Quality);
        Assert.Equal(Quality.Good, inlet.After(86_400).Quality);
        Assert.Equal(Quality.Stale, inlet.Send("NDEATH", null, Session(5)).Quality);
        Assert.Empty(inlet.Signals.TakeRebirthRequests());
    }

    [Fact]
    public void A_rebirth_for_another_host_is_no_gap_but_a_device_that_is_not_born_again_is_lost()
    {
        var inlet = Born(session: 5);

        Assert.Equal(Quality.Good, inlet.Send("NBIRTH", 0, Session(5)).Quality);
        Assert.Equal(Quality.Stale, inlet.After(1).Quality);
        Assert.Equal(Quality.Stale, Born(session: 5).Send("NBIRTH", 0, Session(6)).Quality);
    }

    [Fact]
    public void A_retained_or_historical_birth_is_not_the_present()
    {
        var inlet = new Inlet(OnMetric("level", "Level", device: null));

        Assert.Equal(Quality.Bad, inlet.Send("NBIRTH", Payload.Encode(0, 0, [Level(1)]), retained: true).Quality);
        Assert.Equal(Quality.Bad, inlet.Send("NBIRTH", Payload.Encode(0, 0, [Level(1)], historical: true)).Quality);
        Assert.Equal(Quality.Good, inlet.Send("NDATA", 1, Level(2)).Quality);
    }

    [Fact]
    public void A_node_that_never_answers_is_asked_less_and_less_often()
    {
        var inlet = new Inlet(OnMetric("level", "Level"));
        var askedAt = Enumerable
            .Range(0, 100)
            .Where(_ =>
            {
                var requests = inlet.Signals.TakeRebirthRequests();
                inlet.After(1);
                return requests.Length > 0;
            });

        Assert.Equal([0, 1, 3, 7, 15, 31, 61, 91], askedAt.ToList());
    }

    [Fact]
    public async Task Damaged_payloads_never_throw_and_one_that_cannot_be_read_ends_the_trust()
    {
        byte[][] seeds = await Tahu.Encode(
            """{"seq": 2, "metrics": [{"name": "Level", "alias": 3, "type": "Int16", "value": -4, "properties": {"Quality": {"type": "Int32", "value": 192}}}]}""",
            """{"seq": 2, "metrics": [{"name": "P", "type": "Template", "value": {"metrics": [{"name": "Level", "type": "Float", "value": 2.5}]}}, {"name": "Level", "type": "String", "value": "ON"}]}"""
        );
        seeds = [.. seeds, Compress(seeds[0])];
        var random = new Random(15);
        var unreadable = 0;
        for (var trial = 0; trial < 10_000; trial++)
        {
            var damaged = Damage(seeds[trial % seeds.Length], random);
            var reading = Born(session: 0).Send(trial % 2 == 0 ? "DDATA" : "DBIRTH", damaged);

            var readable = PayloadReader.Read(damaged) is { Seq: { } seq } && (byte)seq == 2;
            Assert.True(readable || reading.Quality != Quality.Good, Convert.ToHexString(damaged));
            Assert.True(double.IsFinite(reading.Value), Convert.ToHexString(damaged));
            unreadable += readable ? 0 : 1;
        }

        Assert.InRange(unreadable, 1000, 9900);
    }

    [Fact]
    public void A_payload_that_swells_or_nests_without_end_is_refused()
    {
        var nested = Array.Empty<byte>();
        for (var depth = 0; depth < 2000; depth++)
        {
            nested = Field((int)MetricField.Template, Field((int)TemplateField.Metrics, nested));
        }

        Assert.Null(PayloadReader.Read(Field((int)PayloadField.Metrics, nested)));
        Assert.Null(PayloadReader.Read(Compress(Field(6, new byte[PayloadReader.MostBytes]))));
        Assert.Null(PayloadReader.Read([.. Enumerable.Repeat<byte[]>([0x12, 0], 300_000).SelectMany(bytes => bytes)]));
    }

    private static Metric Session(long number) => Metric.Count(Payload.BirthDeathSequence, number);

    private static Metric Level(double value) => Metric.Number("Level", value);

    private static Inlet Born(long session)
    {
        var inlet = new Inlet(OnMetric("level", "Level"));
        inlet.Send("NBIRTH", 0, Session(session));
        Assert.Equal(Quality.Good, inlet.Send("DBIRTH", 1, Level(1)).Quality);
        return inlet;
    }

    private static byte[] Damage(byte[] seed, Random random)
    {
        List<byte> bytes = [.. seed];
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var inserted = new byte[random.Next(3)];
            random.NextBytes(inserted);
            bytes.RemoveRange(at, random.Next(10) == 0 ? bytes.Count - at : random.Next(2));
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }

    private static byte[] Compress(byte[] payload)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(payload);
        }

        return
        [
            .. Field((int)PayloadField.Uuid, [.. "SPBV1.0_COMPRESSED"u8]),
            .. Field((int)PayloadField.Body, packed.ToArray()),
        ];
    }

    private static byte[] Field(int number, byte[] content)
    {
        using var bytes = new MemoryStream();
        using var output = new CodedOutputStream(bytes);
        output.WriteTag(number, WireFormat.WireType.LengthDelimited);
        output.WriteBytes(ByteString.CopyFrom(content));
        output.Flush();
        return bytes.ToArray();
    }
}
