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

    // An instrument list.
    Tag,
    Function,
    Subsystem,
    Type,
    Lambda,

    /// <summary>The rate of dangerous failures that diagnostics find.</summary>
    Detected,
    Voting,
    Channel,
    Beta,
    Interval,
    Tested,

    // A register map.
    Device,
    Table,
    Address,
    Bit,
    Order,
    Scale,
    Offset,
    Low,
    High,

    // A list of work orders.
    Id,
    Time,

    /// <summary>The time of day, where the date has a column of its own.</summary>
    Clock,
    Subject,
    Result,
    Status,
    By,
    Note,
    Part,
    Channels,
    Seconds,
}
