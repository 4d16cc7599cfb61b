using SisEdge.Core.Live;

namespace SisEdge.Core.Observation.Records;

/// <summary>A command whose form has been checked.</summary>
/// <param name="Ago">How long before now it happened.</param>
internal sealed record RecordRequest(Command Command, string Type, string Subject, TimeSpan Ago)
{
    /// <summary>Whether it has a date of its own. Such a record is not checked against the state of today.</summary>
    public bool IsDated => Ago > TimeSpan.Zero;

    public double? IntervalHours { get; init; }

    public bool WasQuestioned { get; private set; }

    /// <summary>Refuses a date that is probably a slip, unless its maker insists.</summary>
    public void Question(string doubt)
    {
        if (Command.Force != true)
        {
            throw new BadInputException($"{doubt} Check the date. If it is right, record it again with --force.");
        }

        WasQuestioned = true;
    }
}
