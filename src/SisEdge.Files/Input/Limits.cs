namespace SisEdge.Files.Input;

/// <summary>The sizes past which input is refused. The manual states each of them.</summary>
internal static class Limits
{
    public const int FileBytes = 32 << 20;

    public const int Measures = 50_000;

    public const int Scenarios = 200_000;

    public const int IdLength = 128;

    public const int TextLength = 4000;

    public const int YamlDepth = 32;

    /// <summary>Keys and values of a YAML file, with every alias written out.</summary>
    public const int YamlValues = 5_000_000;

    public const double Cost = 1e12;
}
