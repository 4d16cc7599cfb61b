using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk;

/// <summary>Describes each measure and instrument as it stands.</summary>
internal sealed class MeasureAssessor(RiskModel model, Outages outages)
{
    private readonly HashSet<string> unknown = [.. model.Evidence.Unknown];
    private RiskModel? designed;

    /// <param name="design">Gives the figures of an installed measure, in place of the plant as it stands.</param>
    public MeasureAssessment Measure(int index, Design? design = null)
    {
        var measure = model.Plant.Measures[index];
        var installed = model.Installed[index];
        var option = installed?.OptionIndex ?? 0;
        var layer = design?.OptionOf(index) >= 0 ? design.LayerOf(index) : model.LayerOf(index, option);
        var sil = SilClaim.Of(model.Plant, layer);
        return new()
        {
            Id = measure.Id,
            Option = measure.Options[option].Id,
            Kind = measure.Kind,
            State = model.States[index],
            StateUnknown = installed is not null && unknown.Contains(measure.Id),
            Pfd = layer.Pfd,
            CreditedPfd = layer.CreditedPfd,
            CreditReason = CreditRules.Limit(model.Plant, layer),
            Justified = measure.Justified,
            DesignPfd = DesignPfd(index, option),
            Contradicted = installed?.Contradicted ?? false,
            Instrumented = sil.Limit is not null,
            Sil = sil.Claimed,
            SilByPfd = sil.Band,
            LimitedBy = sil.Limit,
            FaultTolerance = layer.FaultTolerance,
            SilCapability = layer.SilCapability,
            SpuriousTripRate = layer.SpuriousRate > 0 ? layer.SpuriousRate : null,
            Subsystems = Array.ConvertAll(layer.Groups, group => Subsystem(group, layer)),
            Options = measure.Options[option].Id is null
                ? null
                : [.. measure.Options.Select((_, other) => Option(index, other))],
            FollowUp = installed is null
                ? null
                : FollowUps.Of(
                    installed,
                    model.Evidence,
                    model.DesignDemandRate(index),
                    outages.AddedByBypasses(index)
                ),
        };
    }

    public InstrumentAssessment Instrument(int index)
    {
        var instrument = model.Plant.Instruments[index];
        var tally = model.Evidence.Of(instrument);
        var clock = model.InstrumentClocks[index];
        double? bypassed = tally.Bypassed.Holds ? Math.Max(0, model.Evidence.Hours - tally.BypassedAt) : null;
        var bypassHours = tally.BypassHours + (bypassed ?? 0);
        return new()
        {
            Id = instrument.Id,
            Type = instrument.Type,
            State = clock is null ? MeasureState.NotInstalled : model.Present.InstrumentState(index),
            StateUnknown = clock is not null && unknown.Contains(instrument.Id),
            Measures = Array.ConvertAll(model.Layers.Links.UsersOfInstrument[index], user =>
                model.Plant.Measures[user].Id
            ),
            TestsPassed = tally.TestsPassed,
            Failures = tally.Failures,
            Test = clock is { SinceTest: var since }
                ? FollowUps.Schedule(instrument.TestInterval.TotalHours, since, model.Evidence)
                : null,
            Bypass = new(
                tally.Bypasses,
                bypassHours,
                bypassed,
                instrument.MaxBypass?.TotalHours,
                outages.AddedByBypassesOfInstrument(index, bypassHours)
            ),
        };
    }

    private double DesignPfd(int measure, int option) =>
        model.Plant.Measures[measure].Options[option] is { Pfd: { } stated, PfdInterval: null }
            ? stated
            : (designed ??= RiskModel.AsDesigned(model)).LayerOf(measure, option).Pfd;

    private OptionPfd Option(int measure, int option)
    {
        var layer = model.LayerOf(measure, option);
        return new(
            model.Plant.Measures[measure].Options[option].Id!,
            layer.Pfd,
            SilClaim.Of(model.Plant, layer).Claimed
        )
        {
            CreditedPfd = layer.CreditedPfd,
            SpuriousTripRate = layer.SpuriousRate > 0 ? layer.SpuriousRate : null,
        };
    }

    private SubsystemPfd Subsystem(VotingGroup group, Layer layer)
    {
        var part = group.Subsystem;
        var types = string.Join(", ", PlantLinks.TypesOf(model.Plant, part));
        var total = layer.Groups.Sum(each => each.Pfd);
        return new(part.Id, types, part.Voting.ToString(), group.Pfd, part.TestInterval.TotalHours)
        {
            Share = total > 0 ? group.Pfd / total : 0,
            VotingNow =
                group.IsLost ? "lost"
                : group.Voting != part.Voting ? group.Voting.ToString()
                : null,
            Channels = part.Channels.Count > 0 ? part.Channels : null,
            Method =
                group.IsByFormula ? PfdMethod.AnnexB
                : group.IsBound ? PfdMethod.Bound
                : PfdMethod.Curve,
        };
    }
}
