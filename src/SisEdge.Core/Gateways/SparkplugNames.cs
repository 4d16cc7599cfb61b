namespace SisEdge.Core.Gateways;

/// <summary>How ids are spelt in the names of Sparkplug metrics.</summary>
public enum SparkplugNames
{
    /// <summary>As they are in the plant and gateway files.</summary>
    Plain,

    /// <summary>As Ignition allows them in a tag path.</summary>
    Ignition,
}

public static class SparkplugSpelling
{
    /// <summary>An Ignition tag name holds no dot, and does not start with a dash.</summary>
    public static string Spell(this SparkplugNames names, string id)
    {
        if (names == SparkplugNames.Plain)
        {
            return id;
        }

        var dotless = id.Replace('.', '_');
        return dotless.StartsWith('-') ? "_" + dotless[1..] : dotless;
    }
}
