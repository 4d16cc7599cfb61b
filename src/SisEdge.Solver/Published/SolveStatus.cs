using System.Text.Json.Serialization;

namespace SisEdge.Core.Optimization;

[JsonConverter(typeof(JsonStringEnumConverter<SolveStatus>))]
public enum SolveStatus
{
    /// <summary>Neither a safe set nor a proof that there is none.</summary>
    [JsonStringEnumMemberName("unknown")]
    Unknown,

    /// <summary>Safe, and proved the best.</summary>
    [JsonStringEnumMemberName("optimal")]
    Optimal,

    /// <summary>Safe, but not proved the best.</summary>
    [JsonStringEnumMemberName("feasible")]
    Feasible,

    /// <summary>Proved that nothing is safe (within the budget, if there is one).</summary>
    [JsonStringEnumMemberName("infeasible")]
    Infeasible,
}
