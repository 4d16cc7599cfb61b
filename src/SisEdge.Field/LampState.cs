namespace SisEdge.Field;

public enum LampState
{
    /// <summary>Dark.</summary>
    Off,

    /// <summary>
    /// Lit, with a wink every 2 s: a killed process can leave its line on, and that must not look safe.
    /// </summary>
    Safe,

    /// <summary>A slow blink, for the verdict "caution".</summary>
    Degraded,

    /// <summary>A fast blink.</summary>
    OverTarget,
}
