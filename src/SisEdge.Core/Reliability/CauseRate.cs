namespace SisEdge.Core.Reliability;

/// <summary>A cause's rate, per year of operation, with the 90 % interval of its estimate.</summary>
/// <param name="OperatingHours">Observed, history included.</param>
/// <param name="Failures">History included.</param>
/// <param name="Design">At the equipment's present age.</param>
/// <param name="Used">What goes into the risk.</param>
/// <param name="Duty">The share of the year that the rate runs for.</param>
/// <param name="Contradicted">So many failures have under 5 % probability at the design rate.</param>
public sealed record CauseRate(
    string Id,
    double OperatingHours,
    int Failures,
    double Design,
    double Estimate,
    double Lower,
    double Upper,
    double Used,
    double AgeHours,
    double Duty,
    bool Contradicted
)
{
    /// <summary>Per calendar year.</summary>
    public double Frequency => Used * Duty;
}

/// <summary>The rate of dangerous undetected failures, per year, pooled over all devices of a type.</summary>
/// <param name="DeviceHours">Closed by tests and demands.</param>
public sealed record DeviceTypeRate(
    string Id,
    double DeviceHours,
    int Failures,
    double Design,
    double Estimate,
    double Lower,
    double Upper,
    double Used,
    bool Contradicted
);

/// <param name="Starts">Starts of a pump, or cycles of a valve.</param>
/// <param name="Duty">The higher of the declared and the observed duty.</param>
public sealed record EquipmentUse(
    string Id,
    double OperatingHours,
    double UnobservedHours,
    double AgeHours,
    long Starts,
    double DeclaredDuty,
    double Duty,
    bool Failed
);
