namespace SisEdge.Field.Analogue;

/// <summary>
/// An analogue-to-digital converter. The bindings' assembly is loaded only once one of these is opened.
/// </summary>
internal abstract class AnalogueConverter : IDisposable
{
    /// <summary>The device file of its bus.</summary>
    public abstract string Path { get; }

    /// <summary>What to do if that file is not there.</summary>
    public abstract string HowToEnable { get; }

    /// <summary>What to do if the chip does not answer.</summary>
    public abstract string WhatToCheck { get; }

    /// <summary>Opens the bus if need be. Null means that the input is beyond what the chip can measure.</summary>
    public abstract double? ReadVolts(int channel, double highestVolts);

    /// <summary>Closes the bus, until the next read.</summary>
    public abstract void Dispose();
}
