using System.Text.Json;
using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Web.Studies;

namespace SisEdge.Web.Api;

/// <summary>
/// What only the web API sends and takes. An unknown key is refused, since a misspelt one would change a record.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Command))]
[JsonSerializable(typeof(EventList))]
[JsonSerializable(typeof(FaultList))]
[JsonSerializable(typeof(FaultSwitch))]
[JsonSerializable(typeof(Health))]
[JsonSerializable(typeof(OutlookList))]
[JsonSerializable(typeof(Refusal))]
[JsonSerializable(typeof(SignIn))]
[JsonSerializable(typeof(TrendList))]
[JsonSerializable(typeof(WhatIfQuestion))]
internal sealed partial class WebJson : JsonSerializerContext
{
    public static WebJson Strict { get; } =
        new(
            new JsonSerializerOptions(CoreJson.Settings(indented: false))
            {
                UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
                AllowDuplicateProperties = false,
            }
        );
}

internal sealed record EventList(IReadOnlyList<PlantEvent> Events);

internal sealed record TrendList(IReadOnlyList<TrendPoint> Points);

internal sealed record FaultList(IReadOnlyList<DemoFault> Faults);

internal sealed record SignIn(string? Token);

internal sealed record FaultSwitch(string? Id, bool Active);

/// <summary>
/// Shaped like a refused <see cref="CommandResult"/>, so that a client reads every failure the same way.
/// </summary>
internal sealed record Refusal(bool Ok, string Message);
