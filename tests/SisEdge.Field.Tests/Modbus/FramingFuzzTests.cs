using SisEdge.Field.Modbus.Protocol;

namespace SisEdge.Field.Tests.Modbus;

/// <summary>Seeded, so that a failure can be repeated. Every input reaches the parser cut into random pieces.</summary>
public sealed class FramingFuzzTests
{
    private const int Rounds = 20_000;

    private readonly Random random = new(61511);

    [Fact]
    public void The_CRC_has_its_catalogued_check_value() => Assert.Equal(0x4B37, RtuFraming.Crc("123456789"u8));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Nothing_but_a_read_can_be_sent(bool rtu)
    {
        for (var table = -300; table < 300; table++)
        {
            var request = new ReadRequest(
                (byte)random.Next(256),
                (ModbusTable)table,
                (ushort)random.Next(65536),
                (ushort)random.Next(65536)
            );
            if (Enum.IsDefined(request.Table))
            {
                var frame = NewFraming(rtu).Begin(request);
                Assert.Equal(rtu ? 8 : 12, frame.Length);
                Assert.InRange(new MockRequest(frame, rtu).Function, 1, 4);
            }
            else
            {
                Assert.Throws<InvalidOperationException>(() => NewFraming(rtu).Begin(request));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sound_reply_is_read_however_it_is_cut_up(bool rtu) => Repeat(rtu, (framing, sent, data) =>
        {
            var reply = Feed(framing, sent.Answer(data));

            Assert.Equal(Outcome.Data, reply?.Outcome);
            Assert.True(data.AsSpan().SequenceEqual(reply!.Value.Data));
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_reply_that_is_cut_short_is_no_reply(bool rtu) => Repeat(rtu, (framing, sent, data) =>
        {
            var frame = sent.Answer(data);

            Assert.Null(Feed(framing, frame[..random.Next(frame.Length)]));
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Noise_is_never_data(bool rtu) => Repeat(rtu, (framing, sent, _) =>
        {
            // Bytes of the request are mixed in, since pure chance seldom gets past the first check.
            var noise = Array.ConvertAll(Bytes(random.Next(600)), next =>
                random.Next(2) == 0 ? next : sent.Frame[random.Next(sent.Frame.Length)]
            );

            Assert.NotEqual(Outcome.Data, Feed(framing, noise)?.Outcome);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_well_framed_reply_to_another_question_is_never_data(bool rtu) => Repeat(rtu, (framing, sent, data) =>
        {
            var other = sent.Frame.ToArray();
            var fault = random.Next(3);
            other[(rtu ? 0 : 6) + (fault % 2)] ^= (byte)(fault == 2 ? 0 : random.Next(1, 8));
            var frame = new MockRequest(other, rtu).Answer(
                fault == 2 ? Bytes((data.Length + random.Next(1, 250)) % 250) : data
            );

            Assert.NotEqual(Outcome.Data, Feed(framing, frame)?.Outcome);
        });

    [Fact]
    public void An_RTU_reply_with_flipped_bits_is_never_data() => Repeat(rtu: true, (framing, sent, data) =>
        {
            // What a 16-bit CRC is bound to catch: up to three bits anywhere, or a burst of up to 16.
            var frame = sent.Answer(data);
            var start = random.Next((8 * frame.Length) - 15);
            var bits =
                random.Next(2) == 0
                    ? Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(8 * frame.Length)).Distinct()
                    : Enumerable.Range(start, 16).Where(bit => bit == start || random.Next(2) == 0);
            foreach (var bit in bits)
            {
                frame[bit / 8] ^= (byte)(1 << (bit % 8));
            }

            Assert.NotEqual(Outcome.Data, Feed(framing, frame)?.Outcome);
        });

    [Fact]
    public void A_TCP_reply_with_any_damage_before_its_data_is_never_data() =>
        Repeat(rtu: false, (framing, sent, data) =>
        {
            var frame = sent.Answer(data);
            frame[random.Next(frame.Length - data.Length)] ^= (byte)random.Next(1, 256);

            Assert.NotEqual(Outcome.Data, Feed(framing, [.. frame, .. Bytes(random.Next(300))])?.Outcome);
        });

    [Fact]
    public void An_RTU_reply_is_found_behind_an_echo_and_line_noise() => Repeat(rtu: true, (framing, sent, data) =>
        {
            var reply = Feed(
                framing,
                [
                    .. random.Next(2) == 0 ? sent.Frame : [],
                    .. random.GetItems<byte>([0x00, 0xFF], random.Next(4)),
                    .. sent.Answer(data),
                ]
            );

            Assert.True(data.AsSpan().SequenceEqual(reply?.Data));
        });

    [Fact]
    public void TCP_stays_in_step_through_late_replies_and_the_wrap_of_its_transaction_id()
    {
        var framing = new TcpFraming();
        byte[] late = [];
        for (var round = 0; round < 70_000; round++)
        {
            var sent = new MockRequest(
                framing.Begin(new ReadRequest(1, ModbusTable.Holding, (ushort)round, 1)),
                rtu: false
            );
            if (random.Next(4) == 0)
            {
                late = [.. late, .. sent.Answer()];
                continue;
            }

            Assert.True(sent.Answer().AsSpan()[^2..].SequenceEqual(Feed(framing, [.. late, .. sent.Answer()])?.Data));
            late = [];
        }
    }

    private static Framing NewFraming(bool rtu) => rtu ? new RtuFraming(echoes: false) : new TcpFraming();

    private void Repeat(bool rtu, Action<Framing, MockRequest, byte[]> check)
    {
        for (var round = 0; round < Rounds; round++)
        {
            var table = (ModbusTable)random.Next(4);
            var most =
                random.Next(2) == 0 ? 4
                : table is ModbusTable.Coil or ModbusTable.Discrete ? 2000
                : 125;
            var request = new ReadRequest(
                (byte)random.Next(1, 248),
                table,
                (ushort)random.Next(65536 - most),
                (ushort)random.Next(1, most + 1)
            );
            var framing = NewFraming(rtu);
            check(framing, new MockRequest(framing.Begin(request), rtu), Bytes(request.DataLength));
        }
    }

    private Reply? Feed(Framing framing, byte[] bytes)
    {
        Reply? reply = null;
        for (int at = 0, length; at < bytes.Length && reply is null; at += length)
        {
            length = random.Next(1, 1 + Math.Min(bytes.Length - at, random.Next(2) == 0 ? 3 : 512));
            reply = framing.Take(bytes.AsSpan(at, length));
        }

        return reply;
    }

    private byte[] Bytes(int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}
