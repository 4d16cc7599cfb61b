using SisEdge.Core;

namespace SisEdge.Files.Input;

/// <summary>Collects what is wrong with one file, so that the user sees all of it at once.</summary>
internal sealed class Problems(string file)
{
    // A wrong file can have millions of faults, and nobody reads past the first screens.
    private const int MostListed = 1000;

    // Each suggestion searches every known name, which would make a file full of mistakes take quadratic time.
    private const int MostSuggestions = 100;

    private readonly List<FileProblem> errors = [];
    private readonly List<FileProblem> warnings = [];
    private int suggestions;
    private int warningCount;

    public string File => file;

    public int ErrorCount { get; private set; }

    public IReadOnlyList<FileProblem> Errors => errors;

    public IReadOnlyList<FileProblem> Warnings =>
        warningCount > MostListed
            ? [.. InFileOrder(warnings), new(file, 0, $"and {warningCount - MostListed} more warnings")]
            : InFileOrder(warnings);

    public static void ThrowIfAny(params Problems?[] files)
    {
        var lines = files.OfType<Problems>().SelectMany(problems => problems.Lines()).ToList();
        if (lines.Count > 0)
        {
            throw new BadInputException(string.Join('\n', lines));
        }
    }

    /// <summary>Users' text in quotes, cut short enough for a message.</summary>
    public static string Quote(string text) => text.Length <= 80 ? $"'{text}'" : $"'{text[..77]}...'";

    public void Error(int line, string message)
    {
        if (++ErrorCount <= MostListed)
        {
            errors.Add(new(file, line, message));
        }
    }

    public void Warn(int line, string message)
    {
        if (++warningCount <= MostListed)
        {
            warnings.Add(new(file, line, message));
        }
    }

    /// <summary>For a problem after which reading cannot go on.</summary>
    public BadInputException Refusal(int line, string message) => new(new FileProblem(file, line, message).ToString());

    /// <summary>The known name that <paramref name="text"/> is most likely a slip for.</summary>
    public string? Nearest(string text, IEnumerable<string> known) =>
        ++suggestions <= MostSuggestions ? Spelling.Nearest(text, known) : null;

    /// <summary>"did you mean 'x'?", or else the remedy given.</summary>
    public string Suggest(string text, IEnumerable<string> known, string otherwise) =>
        Nearest(text, known) is { } nearest ? $"did you mean '{nearest}'?" : otherwise;

    private static List<FileProblem> InFileOrder(List<FileProblem> problems) =>
        [.. problems.Distinct().OrderBy(problem => problem.Line)];

    private IEnumerable<string> Lines()
    {
        var listed = InFileOrder(errors).Select(error => error.ToString());
        return ErrorCount > MostListed
            ? listed.Append($"{file}: and {ErrorCount - MostListed} more problems; mend these first")
            : listed;
    }
}
