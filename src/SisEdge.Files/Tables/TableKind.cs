namespace SisEdge.Files.Tables;

/// <summary>One of the tables that are read from sheets, and the roles that its columns can have.</summary>
/// <param name="Noun">What it is called in a message.</param>
/// <param name="Repeatable">The roles that several columns may have.</param>
internal sealed record TableKind(
    string Noun,
    string MapOption,
    string SheetOption,
    Role[] Required,
    Role[] Optional,
    Role[] Repeatable,
    Func<Heading, Role> Recognise
)
{
    public static TableKind Worksheet { get; } =
        new(
            "LOPA worksheet",
            "--map",
            "--sheet",
            [Role.Hazard, Role.Target, Role.Cause, Role.Frequency],
            [Role.Scenario, Role.Consequence, Role.Category, Role.Description, Role.Opportunities, Role.Mitigated],
            [
                Role.Modifier,
                Role.Layer,
                Role.Pfd,
                Role.Rrf,
                Role.Credits,
                Role.Credit,
                Role.Unit,
                Role.Remark,
                Role.Ignore,
            ],
            HeadingRoles.InWorksheet
        );

    public static TableKind Candidates { get; } =
        new(
            "list of candidates",
            "--candidates-map",
            "--candidates-sheet",
            [Role.Measure, Role.Cost],
            [Role.Description, Role.Pfd, Role.Rrf, Role.Causes, Role.Hazards, Role.Kind],
            [Role.Ignore],
            HeadingRoles.InCandidates
        );

    /// <summary>A column of figures that is not read is pointed out.</summary>
    public bool WarnsOfFigures { get; init; } = true;

    public IEnumerable<Role> Roles => Required.Union(Optional).Union(Repeatable);

    public static string Word(Role role) => role.ToString().ToLowerInvariant();
}
