using System.Device.Spi;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>
/// An MCP3008 on an SPI bus, clock by clock: a start bit, mode and channel in; a null bit and ten of data out.
/// </summary>
internal sealed class SimulatedMcp3008(SpiConnectionSettings settings, double referenceVolts, Func<int, double> voltsAt)
    : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings => settings;

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        var input = string.Concat(writeBuffer.ToArray().Select(next => $"{next:B8}"));
        var start = input.IndexOf('1', StringComparison.Ordinal);
        var volts = input[start + 1] == '1' ? voltsAt(Convert.ToInt32(input.Substring(start + 2, 3), 2)) : 0;
        var code = (int)Math.Clamp(1024 * volts / referenceVolts, 0, 1023);

        // Its output floats high until the clock after the one on which it samples.
        var output = $"{new string('1', start + 6)}0{code:B10}".PadRight(input.Length, '0');
        for (var i = 0; i < readBuffer.Length; i++)
        {
            readBuffer[i] = Convert.ToByte(output.Substring(8 * i, 8), 2);
        }
    }

    public override void Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();
}
