using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using SisEdge.Core.Signals;

namespace SisEdge.Benchmarks.Service;

internal readonly record struct Read(int Function, int Address, int Count);

/// <summary>
/// A Modbus TCP server on loopback that is cheap enough for twenty to share a core with what is being measured.
/// </summary>
internal sealed class Plc : IDisposable
{
    private const int TableSize = 1000;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Func<Read, Func<int, int>> values;

    /// <param name="values">Called once for each read. What it returns gives the register or bit at an address.</param>
    public Plc(Func<Read, Func<int, int>> values)
    {
        this.values = values;
        listener.Start();
        _ = AcceptAsync();
    }

    /// <summary>Whether the question for the simulator's signature is passed on, and not refused.</summary>
    public bool MayBeSimulator { get; init; }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>
    /// The register at an address, where float32 values start at even addresses with their high half.
    /// </summary>
    public static int Half(float value, int address) =>
        (ushort)(BitConverter.SingleToUInt32Bits(value) >> (address % 2 == 0 ? 16 : 0));

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await listener.AcceptSocketAsync());
        }
    }

    // It ends by an exception when the client hangs up.
    private async Task ServeAsync(Socket socket)
    {
        socket.NoDelay = true;
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        var request = new byte[12];
        while (true)
        {
            await stream.ReadExactlyAsync(request);
            var read = new Read(
                request[7],
                BinaryPrimitives.ReadUInt16BigEndian(request.AsSpan(8)),
                BinaryPrimitives.ReadUInt16BigEndian(request.AsSpan(10))
            );
            var known =
                read.Address + read.Count <= TableSize
                || (read.Address == SimulatorSignature.Address && MayBeSimulator);
            byte[] body = !known ? [(byte)(read.Function + 0x80), 2] : Answer(read);
            await stream.WriteAsync(
                (byte[])[request[0], request[1], 0, 0, 0, (byte)(body.Length + 1), request[6], .. body]
            );
        }
    }

    private byte[] Answer(Read read)
    {
        var valueAt = values(read);
        var data = new byte[read.Function <= 2 ? (read.Count + 7) / 8 : 2 * read.Count];
        for (var i = 0; i < read.Count; i++)
        {
            if (read.Function <= 2)
            {
                data[i / 8] |= (byte)(valueAt(read.Address + i) << (i % 8));
            }
            else
            {
                BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(2 * i), (ushort)valueAt(read.Address + i));
            }
        }

        return [(byte)read.Function, (byte)data.Length, .. data];
    }
}
