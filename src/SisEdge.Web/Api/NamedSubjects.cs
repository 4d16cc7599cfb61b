using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Web.Api;

/// <summary>Lets a record call its subject by name, as people do.</summary>
internal static class NamedSubjects
{
    /// <summary>
    /// The command with a name replaced by its id. An id, or text that names nothing, is left as it is.
    /// </summary>
    /// <exception cref="BadInputException">Several entries have that name.</exception>
    public static Command WithId(Command command, Plant? plant)
    {
        if (
            plant is null
            || command.Subject?.Trim() is not { } subject
            || CommandChecks.TypeOf(command) == EventTypes.Void
        )
        {
            return command;
        }

        Entry[] entries =
        [
            .. plant.Measures,
            .. plant.Instruments,
            .. plant.Causes,
            .. plant.Equipment,
            .. plant.Hazards,
        ];
        if (entries.Any(entry => entry.Id == subject))
        {
            return command;
        }

        bool IsCalled(string? text) => string.Equals(text, subject, StringComparison.OrdinalIgnoreCase);
        string[] named =
        [
            .. entries.Where(entry => IsCalled(entry.Name) || IsCalled(entry.Label)).Select(entry => entry.Id),
        ];
        return named switch
        {
            [] => command,
            [var id] => command with { Subject = id },
            _ => throw new BadInputException($"'{subject}' is the name of {Figures.List(named)}; give the id of one."),
        };
    }
}
