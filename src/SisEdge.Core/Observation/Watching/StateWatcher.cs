namespace SisEdge.Core.Observation.Watching;

/// <summary>Reports each change of a state that a signal declares, such as a bypass. While the signal is lost, the state stands.</summary>
/// <param name="standing">The state on record.</param>
internal sealed class StateWatcher(Watch watch, Journal journal, Func<bool> standing, Action<bool> changed) : IWatcher
{
    public IEnumerable<string> Signals => watch.Signals;

    public bool Known => watch.Known;

    public void Sample()
    {
        var before = standing();
        if (watch.Sample(journal.Hours, before) is { } holds && holds != before)
        {
            changed(holds);
        }
    }
}
