using SisEdge.Core.Observation;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

public static class EventTables
{
    /// <param name="isVoided">Whether an event has been taken back.</param>
    public static Table<PlantEvent> Events(
        string title,
        IEnumerable<PlantEvent> events,
        Func<PlantEvent, bool> isVoided
    ) =>
        Table
            .Of(title, events)
            .Figure("No.", happened => Cell.Plain($"#{happened.Sequence}") with { Number = happened.Sequence })
            .Time("Time", happened => happened.Time)
            .Column("What happened", happened => Describe(happened, isVoided(happened)))
            .Text("By", happened => happened.By)
            .Text("Work order", happened => happened.Reference);

    private static Cell Describe(PlantEvent happened, bool voided) =>
        Cell.Of(
            new CellPart.Prose(happened.Message.Length > 0 ? happened.Message : $"{happened.Type} {happened.Subject}"),
            string.IsNullOrEmpty(happened.Note) ? null : new CellPart.Quote(happened.Note),
            happened.IsLate ? new CellPart.Prose($"(entered {Figures.Time(happened.Recorded!.Value)})") : null,
            voided ? new CellPart.Plain("(voided)") : null
        ) with
        {
            IsStruckOut = voided,
        };
}
