using System.Text.Json;
using SisEdge.Core;

namespace SisEdge.App.History;

/// <summary>
/// Events and advice as they were published, with <c>voided_by</c> added to an event that no longer counts.
/// </summary>
internal static class TimelineJson
{
    public static void Write(Stream output, IReadOnlyList<TimelineEntry> entries, bool simulated)
    {
        using (
            var json = new Utf8JsonWriter(
                output,
                new JsonWriterOptions { Indented = true, Encoder = CoreJson.Indented.Options.Encoder }
            )
        )
        {
            json.WriteStartObject();
            json.WriteBoolean("simulated", simulated);
            json.WriteStartArray("events");
            foreach (var entry in entries.Where(entry => entry.Event is not null))
            {
                var item = JsonSerializer.SerializeToNode(entry.Event!, CoreJson.Indented.PlantEvent)!;
                if (entry.VoidedBy is { } voidedBy)
                {
                    item["voided_by"] = voidedBy.Sequence;
                }

                item.WriteTo(json);
            }

            json.WriteEndArray();
            json.WriteStartArray("advice");
            foreach (var entry in entries.Where(entry => entry.Advice is not null))
            {
                JsonSerializer.Serialize(json, entry.Advice!, CoreJson.Indented.Advice);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        output.WriteByte((byte)'\n');
    }
}
