using System.IO.Hashing;
using System.Text;
using SisEdge.Core.Gateways;

namespace SisEdge.Scada.Brokers;

internal static class BrokerNames
{
    public static string Url(this BrokerSettings broker)
    {
        var scheme = (broker.WebSocketPath is null ? "mqtt" : "ws") + (broker.Tls is null ? "" : "s");
        return $"{scheme}://{broker.UrlHost()}:{broker.Port}{broker.WebSocketPath}";
    }

    public static string UrlHost(this BrokerSettings broker) =>
        broker.Host.Contains(':') ? $"[{broker.Host}]" : broker.Host;

    /// <summary>
    /// The same after a restart, so that the broker drops the old connection at once instead of sending its will later.
    /// A derived id stays, with its suffix, within the 23 letters and digits that every broker must take.
    /// </summary>
    public static string ClientIdFor(this MqttSettings settings, string suffix = "") =>
        settings.ClientId switch
        {
            null => "sisedge"
                + Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(settings.Topic)))[..11]
                + suffix,
            var id => suffix.Length == 0 ? id : $"{id}-{suffix}",
        };
}
