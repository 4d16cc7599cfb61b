using System.Net;

namespace SisEdge.Core.Gateways;

public sealed record HttpSettings(IPEndPoint Listen)
{
    /// <summary>Needed to record anything, and off loopback to read as well.</summary>
    public Secret? Token { get; init; }

    /// <summary>The path of a PEM certificate; with <see cref="Key"/> it turns TLS on.</summary>
    public string? Certificate { get; init; }

    public string? Key { get; init; }

    /// <summary>Names by which browsers may reach the gateway, beside localhost and its own addresses.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];
}
