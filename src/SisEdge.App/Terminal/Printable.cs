namespace SisEdge.App.Terminal;

internal static class Printable
{
    /// <summary>Users' text without control characters, so that it cannot forge a line or steer the terminal.</summary>
    public static string Line(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;
}
