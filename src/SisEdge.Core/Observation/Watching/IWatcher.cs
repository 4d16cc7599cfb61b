namespace SisEdge.Core.Observation.Watching;

/// <summary>Something that looks at signals whenever a device of theirs has been read, or has gone quiet.</summary>
internal interface IWatcher
{
    IEnumerable<string> Signals { get; }

    void Sample();
}
