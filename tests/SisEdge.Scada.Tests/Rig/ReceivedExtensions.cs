using System.Text.Json;

namespace SisEdge.Scada.Tests.Rig;

internal static class ReceivedExtensions
{
    public static long Sequence(this Received message) => message.Json.GetProperty("sequence").GetInt64();

    public static string? Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    public static string Leaf(this Received message) => message.Topic[(Service.Topic.Length + 1)..];

    public static Task Gets(this Subscriber subscriber, string ending, int count = 1) =>
        Wait.Until(
            () => subscriber.On(ending).Count >= count,
            $"{count} on {ending}",
            () => string.Join('\n', subscriber.All.TakeLast(20).Select(message => message.Topic))
        );

    public static Task<JsonElement> Status(this Subscriber subscriber, string state) =>
        subscriber.Latest("status", status => status.Text("state") == state);
}
