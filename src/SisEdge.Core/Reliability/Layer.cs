using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>
/// A measure in one option and one state of its devices, as numbers. It says nothing of what it requires.
/// </summary>
internal sealed class Layer
{
    /// <summary>The best that a control or human layer is credited with.</summary>
    public const double BestOrdinaryLayer = 0.1;

    private double spuriousRate = double.NaN;

    /// <summary>A layer with a plain PFD.</summary>
    /// <param name="shown">The least that its own failures show.</param>
    /// <param name="tests">Null for a PFD that is constant.</param>
    /// <param name="limited">Whether the credit rules apply.</param>
    public Layer(int index, Measure measure, double pfd, double shown, TestRegime? tests, bool limited)
    {
        Index = index;
        Pfd = pfd;
        CalculatedPfd = pfd;
        Tests = pfd < 1 ? tests : null;
        Floor = limited ? FloorOfKind(measure) : 0;
        LeastPfd = Math.Max(Floor, shown);
    }

    /// <summary>A function that is built from subsystems.</summary>
    /// <param name="pfd">The sum of its subsystems, or more if its own failures show more.</param>
    public Layer(int index, Plant plant, VotingGroup[] groups, double pfd, bool limited)
    {
        Index = index;
        Groups = groups;
        Pfd = pfd;
        CalculatedPfd = Math.Min(1, groups.Sum(group => group.Pfd));
        FaultTolerance = groups.Min(group => group.FaultTolerance);
        SilCapability = Devices.Min(device => plant.DeviceTypes[device.Type].SilCapability);
        IsLost = Array.Exists(groups, group => group.IsLost);
        var sil = Math.Min(PfdFormulas.SilCap(FaultTolerance.Value), SilCapability ?? 4);
        Floor = limited ? Math.Max(FloorOfKind(plant.Measures[index]), PfdFormulas.BestPfd(sil)) : 0;
        LeastPfd = Math.Max(Floor, pfd > CalculatedPfd ? pfd : 0);
    }

    /// <summary>Of its measure, in the plant.</summary>
    public int Index { get; }

    /// <summary>
    /// Tells tested layers apart in a cache: equal numbers mean equal layers. Zero for a constant one.
    /// </summary>
    public long Serial { get; init; }

    /// <summary>The same layer with its failed and bypassed channels back. Null if none counts as failed.</summary>
    public Layer? Restored { get; init; }

    /// <summary>From its subsystems alone, or its plain PFD.</summary>
    public double CalculatedPfd { get; }

    /// <summary>
    /// What no rate and no test takes it below: the credit rules' limit, or what its own failures show.
    /// </summary>
    public double LeastPfd { get; }

    /// <summary>With evidence and overdue tests counted, but not the credit rules.</summary>
    public double Pfd { get; }

    /// <summary>The best PFD that the credit rules allow it.</summary>
    public double Floor { get; }

    public double CreditedPfd => Math.Max(Pfd, Floor);

    /// <summary>Of a plain PFD.</summary>
    public TestRegime? Tests { get; }

    public VotingGroup[] Groups { get; } = [];

    /// <summary>Its PFD rises and falls with its tests.</summary>
    public bool IsTested => Tests is not null || Groups.Length > 0;

    /// <summary>Instruments are out without which it cannot act.</summary>
    public bool IsLost { get; }

    /// <summary>Of its weakest subsystem; null for a plain PFD.</summary>
    public int? FaultTolerance { get; }

    /// <summary>The lowest that any of its device types states.</summary>
    public int? SilCapability { get; }

    /// <summary>Those that count in the voting.</summary>
    public IEnumerable<Device> Devices => Groups.SelectMany(group => group.Channels).SelectMany(channel => channel);

    /// <summary>Spurious trips a year.</summary>
    public double SpuriousRate =>
        double.IsNaN(spuriousRate) ? spuriousRate = Groups.Sum(SpuriousTrips.RateOf) : spuriousRate;

    private static double FloorOfKind(Measure measure) =>
        measure.Kind is MeasureKind.Control or MeasureKind.Human ? BestOrdinaryLayer : 0;
}
