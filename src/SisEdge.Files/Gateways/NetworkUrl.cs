namespace SisEdge.Files.Gateways;

/// <summary>scheme://host:port, with nothing before the host or after the port.</summary>
internal sealed record NetworkUrl(string Scheme, string Host, int? Port)
{
    public static NetworkUrl? Parse(string text) =>
        Uri.TryCreate(text.Trim(), UriKind.Absolute, out var uri)
        && uri is { Host.Length: > 0, UserInfo: "", PathAndQuery: "" or "/", Fragment: "", Port: not 0 }
            ? new(uri.Scheme, uri.DnsSafeHost, uri.Port > 0 ? uri.Port : null)
            : null;
}
