namespace SisEdge.Files;

/// <summary>Something wrong or doubtful in a user's file.</summary>
/// <param name="Line">Counted from 1; 0 where it concerns the whole file.</param>
/// <param name="Message">What it is and, after a semicolon, what to do.</param>
public sealed record FileProblem(string File, int Line, string Message)
{
    /// <summary>"file:line: message", on one line and without control characters, whatever the file held.</summary>
    public override string ToString() =>
        string.Concat(
            (Line > 0 ? $"{File}:{Line}: {Message}" : $"{File}: {Message}").Select(c => char.IsControl(c) ? ' ' : c)
        );
}
