using System.Net;
using System.Net.Sockets;
using SisEdge.Core.Gateways;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus.Links;

internal sealed class TcpLink(Socket socket) : Link
{
    public override Stream Stream { get; } = new NetworkStream(socket, ownsSocket: true);

    public override bool HasInput => socket.Available > 0;

    public override bool IsLoopback { get; } =
        socket.RemoteEndPoint is IPEndPoint { Address: var peer }
        && IPAddress.IsLoopback(peer.IsIPv4MappedToIPv6 ? peer.MapToIPv4() : peer);

    public static string Name(TcpEndpoint endpoint) =>
        endpoint.Host.Contains(':') ? $"[{endpoint.Host}]:{endpoint.Port}" : $"{endpoint.Host}:{endpoint.Port}";

    public static async Task<Link> OpenAsync(TcpEndpoint endpoint, CancellationToken deadline)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            // A name lookup cannot always be cancelled, so the wait for it is.
            await socket.ConnectAsync(endpoint.Host, endpoint.Port, deadline).AsTask().WaitAsync(deadline);
            return new TcpLink(socket);
        }
        catch (Exception error)
        {
            socket.Dispose();
            throw new DeviceFaultException(Explain(endpoint, error), error);
        }
    }

    public override void Dispose() => Stream.Dispose();

    private static string Explain(TcpEndpoint endpoint, Exception error) =>
        error switch
        {
            SocketException { SocketErrorCode: SocketError.ConnectionRefused } =>
                $"{Name(endpoint)} refused the connection. Check the port, that the device's Modbus server is on, "
                    + "and that it has a connection to spare.",
            SocketException
            {
                SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData
            } => $"The name {endpoint.Host} was not found. Check its spelling and the DNS server, "
                + "or use the IP address.",
            OperationCanceledException =>
                $"{Name(endpoint)} did not accept a connection in time. Check the address, the device's power, "
                    + "the cable and any firewall.",
            _ => $"{Name(endpoint)} cannot be reached ({error.Message}). Check the address, the cable and the route.",
        };
}
