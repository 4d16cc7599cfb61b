using SisEdge.Core.Units;

namespace SisEdge.Core.Gateways;

/// <summary>When one of the gateway's own certificates needs attention.</summary>
public static class CertificateExpiry
{
    private static readonly TimeSpan Notice = TimeSpan.FromDays(30);

    /// <returns>A clause that says what to do; null while more than 30 days are left.</returns>
    public static string? Problem(string path, DateTimeOffset expires, DateTimeOffset now)
    {
        if (expires <= now)
        {
            return $"the gateway's own certificate {path} expired on {Figures.Date(expires)}; "
                + "renew it, or check this computer's clock";
        }

        return expires - now <= Notice
            ? $"the gateway's own certificate {path} expires on {Figures.Date(expires)}; renew it before then"
            : null;
    }
}
