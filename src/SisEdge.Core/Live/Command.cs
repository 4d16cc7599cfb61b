using SisEdge.Core.Advising;

namespace SisEdge.Core.Live;

/// <summary>A record to make, or a what-if to answer. It comes from outside, so the service checks all of it.</summary>
/// <param name="Id">Chosen by the sender. Sending the same record under the same id again records nothing more.</param>
/// <param name="Type">A recordable event type, or <see cref="WhatIf"/>.</param>
/// <param name="Subject">
/// An id from the plant; for a void, the event's sequence; for a what-if, a measure to bypass.
/// </param>
/// <param name="Parts">The subsystems concerned; all of them if not given.</param>
/// <param name="FailedChannels">How many channels of each part had failed.</param>
/// <param name="Seconds">The time that a stroke or a response took.</param>
/// <param name="At">When it happened, if not now.</param>
/// <param name="For">How long a what-if lasts, such as "8h".</param>
public sealed record Command(
    string? Id = null,
    string? Type = null,
    string? Subject = null,
    string? By = null,
    string? Note = null,
    IReadOnlyList<string>? Parts = null,
    int? FailedChannels = null,
    double? Seconds = null,
    DateTimeOffset? At = null,
    IReadOnlyList<string>? Bypass = null,
    IReadOnlyList<string>? Restore = null,
    IReadOnlyList<string>? Add = null,
    IReadOnlyList<string>? Test = null,
    IReadOnlyList<string>? Fail = null,
    string? For = null
)
{
    public const string WhatIf = "what_if";

    /// <summary>The work order that the record belongs to, if that is not <see cref="Id"/>.</summary>
    public string? WorkOrder { get; init; }

    /// <summary>The proof test interval to adopt, or that an answer is about, such as "6mo".</summary>
    public string? Interval { get; init; }

    /// <summary>The date up to which a step is deferred.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>Makes the record although its date is questioned.</summary>
    public bool? Force { get; init; }

    /// <inheritdoc cref="WhatIfQuestion.Apply"/>
    public IReadOnlyList<string>? Apply { get; init; }

    /// <inheritdoc cref="WhatIfQuestion.Stop"/>
    public IReadOnlyList<string>? Stop { get; init; }

    /// <inheritdoc cref="WhatIfQuestion.Rates"/>
    public IReadOnlyDictionary<string, string>? Rates { get; init; }

    /// <inheritdoc cref="WhatIfQuestion.Pfds"/>
    public IReadOnlyDictionary<string, double>? Pfds { get; init; }

    /// <inheritdoc cref="WhatIfQuestion.Intervals"/>
    public IReadOnlyDictionary<string, string>? Intervals { get; init; }

    /// <inheritdoc cref="WhatIfQuestion.Targets"/>
    public IReadOnlyDictionary<string, string>? Targets { get; init; }
}

/// <param name="Message">What was done, or why not and what to mend.</param>
/// <param name="Sequence">Of the event that holds the record.</param>
/// <param name="Duplicate">The same record had been made before.</param>
public sealed record CommandResult(
    string? Id,
    bool Ok,
    string Message,
    long? Sequence = null,
    bool Duplicate = false,
    WhatIfAnswer? WhatIf = null
);
