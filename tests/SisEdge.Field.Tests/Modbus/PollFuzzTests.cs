using Microsoft.Extensions.Time.Testing;
using SisEdge.Field.Modbus.Links;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Tests.Modbus;

/// <summary>
/// Whole polls of a device whose replies are random, from a fixed seed: sound, refused, damaged or missing.
/// </summary>
public sealed class PollFuzzTests
{
    private const int Polls = 2000;

    private readonly Random random = new(502);
    private int requests;

    [Fact]
    public async Task Every_poll_ends_in_a_few_requests_and_no_good_value_is_out_of_bounds()
    {
        ModbusSignal[] signals =
        [
            .. Enum.GetValues<RegisterType>()
                .Select(
                    (type, place) => Holding(4 * place, type) with { Scale = 1e10, Order = (ByteOrder)(place % 4) }
                ),
            Holding(50, RegisterType.Float32) with
            {
                Range = new(0, 100),
            },
            Signal(ModbusTable.Coil, 7),
            Signal(ModbusTable.Input, 3) with
            {
                Bit = 15,
            },
        ];
        var time = new FakeTimeProvider();
        var context = new FieldContext(time, (_, _) => { })
        {
            OpenLink = (_, _) => Task.FromResult<Link>(new RandomLink(this)),
        };
        using var devices = new DeviceSet(Wire([Plc(Tcp(1)) with { MaxGap = 3 }], signals), context, null);
        var good = 0;
        for (var poll = 0; poll < Polls; poll++)
        {
            time.Advance(DevicePoller.LongestRetry);
            requests = 0;

            var batch = await devices.Pollers[0].PollAsync(default);

            Assert.InRange(requests, 1, 8 * signals.Length);
            Assert.Equal(signals.Select(signal => signal.Id), batch.Readings.Select(reading => reading.Signal));
            Assert.All(batch.Readings, reading =>
            {
                Assert.True(
                    reading.Quality == Quality.Good ? double.IsFinite(reading.Value) : reading.Problem is not null
                );

                // That is how the poller reports an exception that it did not expect.
                Assert.DoesNotContain("Reading it failed", reading.Problem ?? "");
            });
            Assert.True(batch.Values()[^3] is null or (>= 0 and <= 100));
            good += batch.Readings.Count(reading => reading.Quality == Quality.Good);
        }

        Assert.InRange(good, Polls, Polls * (signals.Length - 1));
    }

    private byte[] ReplyTo(MockRequest request)
    {
        requests++;
        var sound = request.Answer(_ => random.Next(request.Function == 1 ? 2 : 65536));
        switch (random.Next(30))
        {
            case 0:
                return request.Refuse((byte)random.Next(13));
            case 1:
                return request.Answer(random.GetItems<byte>([0, 255, 3], random.Next(251)));
            case 2:
                return sound[..random.Next(sound.Length)];
            case 3:
                return [.. sound, .. sound[..random.Next(sound.Length)]];
            case 4:
                sound[random.Next(sound.Length)] = (byte)random.Next(256);
                return sound;
            default:
                return sound;
        }
    }

    private sealed class RandomLink(PollFuzzTests test) : Link
    {
        public override Stream Stream { get; } = new RandomStream(test);

        public override bool HasInput => false;

        public override void Dispose() => Stream.Dispose();
    }

    private sealed class RandomStream(PollFuzzTests test) : MemoryStream
    {
        private byte[] reply = [];

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            reply = test.ReplyTo(new(buffer.ToArray(), rtu: false));
            return default;
        }

        /// <summary>With nothing left to give, the deadline passes.</summary>
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var count = reply.Length > 0 ? reply.Length : throw new OperationCanceledException();
            reply.CopyTo(buffer);
            reply = [];
            return new(count);
        }
    }
}
