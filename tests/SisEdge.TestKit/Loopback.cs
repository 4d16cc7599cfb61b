using System.Net;
using System.Net.Sockets;

namespace SisEdge.TestKit;

public static class Loopback
{
    private static int next = Environment.ProcessId % 100 * 200;

    /// <summary>
    /// A free port below the kernel's ephemeral range, so that no outgoing connection takes it while its server is
    /// down.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = 10000 + (Interlocked.Increment(ref next) % 20000);
            try
            {
                using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // Busy: try the next one.
            }
        }
    }

    /// <summary>Whether the server that the test started on this port is up yet.</summary>
    public static bool Accepts(int port)
    {
        try
        {
            using var client = new TcpClient(AddressFamily.InterNetwork);
            client.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
