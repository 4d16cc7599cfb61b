using System.Text.Json;
using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Scada.Fleet;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(FleetView))]
[JsonSerializable(typeof(StatusMessage))]
internal sealed partial class ScadaJson : JsonSerializerContext
{
    public static ScadaJson Compact { get; } = new(CoreJson.Settings(indented: false));

    /// <summary>For others' advice, where a frequency that is missing must not read as zero.</summary>
    public static CoreJson Strict { get; } =
        new(
            new JsonSerializerOptions(CoreJson.Settings(indented: false))
            {
                RespectRequiredConstructorParameters = true,
            }
        );
}
