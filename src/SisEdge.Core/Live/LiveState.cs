using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;

namespace SisEdge.Core.Live;

/// <summary>
/// The running service at one instant. The loop makes a new one about every second, and on each change.
/// </summary>
/// <param name="Time">When the loop made it.</param>
/// <param name="Advice">A new sequence means that it is to be published.</param>
/// <param name="SignalsVersion">Rises when a signal changes quality or moves past its deadband.</param>
/// <param name="RatesVersion">Rises when a rate, a count or an hour figure changes materially.</param>
public sealed record LiveState(
    DateTimeOffset Time,
    Plant Plant,
    Evidence Evidence,
    Assessment Assessment,
    Advice Advice,
    IReadOnlyList<SignalState> Signals,
    long SignalsVersion,
    long RatesVersion
)
{
    /// <summary>Troubles of the gateway itself, such as a full disk or a doubtful clock.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public RatesMessage RatesMessage() =>
        new(Time, Advice.Simulated == true, Assessment.Causes, Assessment.Equipment, Assessment.DeviceTypes);

    public SignalsMessage SignalsMessage() => new(Time, Advice.Simulated == true, Signals);
}

public sealed record RatesMessage(
    DateTimeOffset Time,
    bool Simulated,
    IReadOnlyList<CauseRate> Causes,
    IReadOnlyList<EquipmentUse> Equipment,
    IReadOnlyList<DeviceTypeRate> DeviceTypes
);

public sealed record SignalsMessage(DateTimeOffset Time, bool Simulated, IReadOnlyList<SignalState> Signals);
