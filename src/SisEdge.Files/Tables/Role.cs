namespace SisEdge.Files.Tables;

/// <summary>What a column can be read as. In lower case, these are the words of --map.</summary>
internal enum Role
{
    Ignore,
    Scenario,
    Hazard,
    Consequence,
    Category,
    Target,
    Cause,
    Description,
    Frequency,
    Unit,

    /// <summary>How many batches, transfers or the like there are in a year.</summary>
    Opportunities,
    Modifier,
    Layer,
    Pfd,
    Rrf,

    /// <summary>Orders of magnitude of risk reduction: 2 credits are a PFD of 0.01.</summary>
    Credits,

    /// <summary>A yes or no about a layer.</summary>
    Credit,
    Remark,
    Mitigated,
    Measure,
    Cost,
    Kind,
    Causes,
    Hazards,
}
