using System.Buffers.Binary;
using SisEdge.Core.Signals;

namespace SisEdge.Simulator.Modbus;

/// <summary>Answers one connection's Modbus TCP requests, in order, however they are split or run together.</summary>
internal sealed class ModbusSession(RunningPlant plant, TimeProvider time)
{
    private const int HeaderLength = 7;
    private const int LongestPdu = 253;
    private const int MostBits = 2000;
    private const int MostRegisters = 125;

    private const byte ReadCoils = 1;
    private const byte ReadDiscretes = 2;
    private const byte ReadHoldings = 3;
    private const byte ReadInputs = 4;

    private const byte IllegalFunction = 1;
    private const byte IllegalAddress = 2;
    private const byte IllegalValue = 3;

    private readonly PollingRound round = new(plant.Scan, time);

    /// <summary>
    /// Returns when the client sends something that is not Modbus TCP, since no later frame could be found.
    /// </summary>
    /// <exception cref="IOException">The connection has ended.</exception>
    public async Task ServeAsync(Stream stream)
    {
        var header = new byte[HeaderLength];
        var request = new byte[LongestPdu];
        while (true)
        {
            await stream.ReadExactlyAsync(header);
            var protocol = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(2));
            var length = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(4)) - 1;
            if (protocol != 0 || length is < 1 or > LongestPdu)
            {
                return;
            }

            await stream.ReadExactlyAsync(request.AsMemory(0, length));
            var answer = Answer(request.AsSpan(0, length));
            BinaryPrimitives.WriteUInt16BigEndian(header.AsSpan(4), (ushort)(answer.Length + 1));
            byte[] reply = [.. header, .. answer];
            await stream.WriteAsync(reply);
        }
    }

    private byte[] Answer(ReadOnlySpan<byte> request)
    {
        var function = request[0];
        if (function is < ReadCoils or > ReadInputs)
        {
            return Refuse(function, IllegalFunction);
        }

        if (request.Length != 5)
        {
            return Refuse(function, IllegalValue);
        }

        int address = BinaryPrimitives.ReadUInt16BigEndian(request[1..]);
        int count = BinaryPrimitives.ReadUInt16BigEndian(request[3..]);
        if (count < 1 || count > (function is ReadCoils or ReadDiscretes ? MostBits : MostRegisters))
        {
            return Refuse(function, IllegalValue);
        }

        // The signature belongs to no round: a client may ask for it at any point, or only now and then.
        var inSignature = address - SimulatorSignature.Address;
        if (function == ReadInputs && inSignature >= 0 && inSignature + count <= SimulatorSignature.Length)
        {
            return Registers(function, SimulatorSignature.Encode(plant.PresentSpeed).AsSpan(inSignature, count));
        }

        if (address + count > ProcessImage.Size)
        {
            return Refuse(function, IllegalAddress);
        }

        var image = round.ImageFor(function, address);
        return function switch
        {
            ReadCoils => Bits(function, image.Coils.AsSpan(address, count)),
            ReadDiscretes => Bits(function, image.Discretes.AsSpan(address, count)),
            ReadHoldings => Registers(function, image.Holdings.AsSpan(address, count)),
            _ => Registers(function, image.Inputs.AsSpan(address, count)),
        };
    }

    private static byte[] Refuse(byte function, byte exception) => [(byte)(function | 0x80), exception];

    private static byte[] Bits(byte function, ReadOnlySpan<bool> bits)
    {
        var data = new byte[(bits.Length + 7) / 8];
        for (var i = 0; i < bits.Length; i++)
        {
            data[i / 8] |= (byte)(bits[i] ? 1 << (i % 8) : 0);
        }

        return [function, (byte)data.Length, .. data];
    }

    private static byte[] Registers(byte function, ReadOnlySpan<ushort> registers)
    {
        var data = new byte[registers.Length * 2];
        for (var i = 0; i < registers.Length; i++)
        {
            BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(2 * i), registers[i]);
        }

        return [function, (byte)data.Length, .. data];
    }
}
