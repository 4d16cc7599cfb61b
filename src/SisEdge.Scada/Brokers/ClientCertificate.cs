using SisEdge.Core.Gateways;
using SisEdge.Core.Live;

namespace SisEdge.Scada.Brokers;

/// <summary>Watches the date of the certificate that the gateway logs in with.</summary>
internal static class ClientCertificate
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>What to say if it has expired, or will within 30 days.</summary>
    public static string? Warning(BrokerSettings broker, TimeProvider time)
    {
        if (broker.Tls?.Certificate is not { } path)
        {
            return null;
        }

        try
        {
            var expires = Transport.Certificates(path)[0].NotAfter.ToUniversalTime();
            return CertificateExpiry.Problem(path, expires, time.GetUtcNow());
        }
        catch (BrokerException)
        {
            // Connecting says what is wrong with the file.
            return null;
        }
    }

    /// <summary>Logs the warning once a day until disposed. Reading the gateway file gives the first.</summary>
    public static ITimer RemindDaily(BrokerSettings broker, TimeProvider time, Log log)
    {
        return time.CreateTimer(_ => Remind(), null, Day, Day);

        void Remind()
        {
            if (Warning(broker, time) is { } warning)
            {
                log(Severity.Warning, $"MQTT broker {broker.Url()}: {warning}.");
            }
        }
    }
}
