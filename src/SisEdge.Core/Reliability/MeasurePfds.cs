using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Reliability;

/// <summary>The credited PFDs of single measures.</summary>
internal sealed class MeasurePfds(RiskModel model)
{
    private Design? tested;
    private Dictionary<MeasureOption, OptionIndex>? options;

    /// <summary>Newly installed, and tested as planned.</summary>
    public double New(MeasureOption option)
    {
        options ??= model
            .Plant.Measures.SelectMany(
                (measure, m) => measure.Options.Select((each, o) => KeyValuePair.Create(each, new OptionIndex(m, o)))
            )
            .ToDictionary((IEqualityComparer<MeasureOption>)ReferenceEqualityComparer.Instance);
        return model.LayerOf(options[option].Measure, options[option].Option).CreditedPfd;
    }

    /// <param name="tested">As if it had just passed a proof test.</param>
    public double InService(InstalledMeasure installed, bool tested = false)
    {
        if (tested && this.tested is null)
        {
            this.tested = model.Present.Clone();
            this.tested.TestAll();
        }

        return (tested ? this.tested! : model.Present)
            .LayerOf(model.Plant.Measures.IndexOf(installed.Measure.Id))
            .CreditedPfd;
    }
}
