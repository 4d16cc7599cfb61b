using System.Buffers.Binary;
using System.Device.I2c;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>An ADS1115's registers on an I2C bus: single-ended, single-shot conversions that take a moment.</summary>
internal sealed class SimulatedAds1115(I2cConnectionSettings settings, Func<int, double> voltsAt) : I2cDevice
{
    private const int Conversion = 0;
    private const int Config = 1;
    private const int Idle = 0x8000;

    private static readonly double[] FullScale = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];

    private readonly ushort[] registers = [0, 0x8583, 0x8000, 0x7FFF];
    private int pointer;
    private int looksUntilDone;

    public override I2cConnectionSettings ConnectionSettings => settings;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        pointer = buffer[0] & 3;
        if (buffer.Length == 3)
        {
            registers[pointer] = BinaryPrimitives.ReadUInt16BigEndian(buffer[1..]);
            if (pointer == Config && (registers[Config] & Idle) != 0)
            {
                registers[Config] ^= Idle;
                looksUntilDone = 2;
            }
        }
    }

    public override void Read(Span<byte> buffer)
    {
        if (pointer == Config && --looksUntilDone == 0)
        {
            var input = ((registers[Config] >> 12) & 7) - 4;
            var code = input < 0 ? 0 : Math.Round(voltsAt(input) / FullScale[(registers[Config] >> 9) & 7] * 32768);
            registers[Conversion] = (ushort)(short)Math.Clamp(code, short.MinValue, short.MaxValue);
            registers[Config] |= Idle;
        }

        BinaryPrimitives.WriteUInt16BigEndian(buffer, registers[pointer]);
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }
}
