using System.IO.Ports;
using SisEdge.Core.Gateways;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus.Links;

internal sealed class SerialLink(SerialPort port, PortLock? held) : Link
{
    // A start bit, eight of data, and parity and a stop bit or two stop bits.
    private const int BitsPerByte = 11;

    public override Stream Stream { get; } = port.BaseStream;

    public override bool HasInput => port.BytesToRead > 0;

    public static Link Open(SerialEndpoint endpoint)
    {
        var parity = endpoint.Parity switch
        {
            SerialParity.Even => Parity.Even,
            SerialParity.Odd => Parity.Odd,
            _ => Parity.None,
        };
        var port = new SerialPort(
            endpoint.Path,
            endpoint.Baud,
            parity,
            dataBits: 8,
            endpoint.StopBits == 2 ? StopBits.Two : StopBits.One
        );
        var held = PortLock.Take(endpoint.Path);
        try
        {
            port.Open();
            return new SerialLink(port, held);
        }
        catch (Exception error)
        {
            port.Dispose();
            held?.Dispose();
            throw new DeviceFaultException(Explain(endpoint.Path, error), error);
        }
    }

    public override TimeSpan WireTime(double bytes) => TimeSpan.FromSeconds(bytes * BitsPerByte / port.BaudRate);

    public override void Dispose()
    {
        try
        {
            port.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An unplugged adapter cannot be flushed.
        }
        finally
        {
            held?.Dispose();
        }
    }

    private static string Explain(string path, Exception error) =>
        error.GetBaseException() switch
        {
            DllNotFoundException => "Serial ports need libSystem.IO.Ports.Native.so. "
                + "Copy it from the release into the folder of the sisedge executable.",
            _ when !File.Exists(path) => $"There is no serial port {path}. Check that the adapter is plugged in; "
                + "its name under /dev/serial/by-id stays the same when it is replugged.",
            var cause when error is UnauthorizedAccessException =>
                $"{path} cannot be opened ({cause.Message}). Check that this user is in the dialout group, "
                    + "and that no other program has the port.",
            ArgumentException => $"{path} cannot be set up like this. "
                + "Check that it is a serial port that can do this baud rate and parity; a pty needs parity=none.",
            var cause => $"{path} cannot be set up ({cause.Message}). Check that it is a serial port, "
                + "and that it can do this baud rate and parity.",
        };
}
