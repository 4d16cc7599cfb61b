namespace SisEdge.Files.Lopa;

/// <summary>What a column can be read as. In lower case, these are the words of --map.</summary>
internal enum Role
{
    Ignore,
    Scenario,
    Hazard,
    Consequence,
    Target,
    Cause,
    Description,
    Frequency,
    Modifier,
    Layer,
    Pfd,
    Rrf,
    Credit,
    Mitigated,
    Measure,
    Cost,
    Kind,
    Causes,
    Hazards,
}

/// <summary>One of the two tables that are imported.</summary>
/// <param name="Repeatable">The roles that several columns may have.</param>
internal sealed record Form(
    string MapOption,
    string SheetOption,
    Role[] Required,
    Role[] Optional,
    Role[] Repeatable,
    Func<Heading, Role> Recognise
)
{
    public static Form Worksheet { get; } =
        new(
            "--map",
            "--sheet",
            [Role.Hazard, Role.Target, Role.Cause, Role.Frequency],
            [Role.Scenario, Role.Consequence, Role.Description, Role.Mitigated],
            [Role.Modifier, Role.Layer, Role.Pfd, Role.Rrf, Role.Credit, Role.Ignore],
            Vocabulary.InWorksheet
        );

    public static Form Candidates { get; } =
        new(
            "--candidates-map",
            "--candidates-sheet",
            [Role.Measure, Role.Cost],
            [Role.Description, Role.Pfd, Role.Rrf, Role.Causes, Role.Hazards, Role.Kind],
            [Role.Ignore],
            Vocabulary.InCandidates
        );

    public IEnumerable<Role> Roles => [.. Required, .. Optional, .. Repeatable];

    public static string Word(Role role) => role.ToString().ToLowerInvariant();
}
