using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using SisEdge.Core.Advising;
using SisEdge.Core.Changes;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;

namespace SisEdge.Core;

/// <summary>
/// The JSON form of everything that is published or stored. Use <see cref="Compact"/> or <see cref="Indented"/>.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Advice))]
[JsonSerializable(typeof(Assessment))]
[JsonSerializable(typeof(Batch))]
[JsonSerializable(typeof(BatchResult))]
[JsonSerializable(typeof(Command))]
[JsonSerializable(typeof(CommandResult))]
[JsonSerializable(typeof(Evidence))]
[JsonSerializable(typeof(ModelChange))]
[JsonSerializable(typeof(PlantEvent))]
[JsonSerializable(typeof(RatesMessage))]
[JsonSerializable(typeof(SignalsMessage))]
[JsonSerializable(typeof(TrendPoint))]
[JsonSerializable(typeof(WhatIfAnswer))]
public sealed partial class CoreJson : JsonSerializerContext
{
    public static CoreJson Compact { get; } = new(Settings(indented: false));

    public static CoreJson Indented { get; } = new(Settings(indented: true));

    /// <summary>
    /// A new set of the options that all of SisEdge's JSON uses, for other source-generated contexts.
    /// </summary>
    public static JsonSerializerOptions Settings(bool indented) =>
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
            WriteIndented = indented,
            Converters = { new UtcTimeConverter() },
        };

    private sealed class UtcTimeConverter : JsonConverter<DateTimeOffset>
    {
        // A time without an offset is UTC, whatever zone the gateway is set to.
        public override DateTimeOffset Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.GetDateTime() is { Kind: DateTimeKind.Unspecified } bare
                ? new(bare, TimeSpan.Zero)
                : reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.UtcDateTime);
    }
}

/// <summary>
/// Writes an enum as "not_installed". Public so that source-generated contexts in other assemblies can make one.
/// </summary>
public sealed class SnakeCaseConverter<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower)
    where T : struct, Enum;
