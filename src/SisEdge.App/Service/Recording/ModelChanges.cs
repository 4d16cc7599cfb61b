using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Files;

namespace SisEdge.App.Service.Recording;

/// <summary>Puts a change of the plant file on the record.</summary>
internal static class ModelChanges
{
    /// <param name="observer">Has the new model already.</param>
    /// <param name="last">The hash of the model that the ledger had; null if it has had none.</param>
    /// <param name="textOf">The text of a model by its hash.</param>
    /// <returns>The model that the ledger had, if it is another and can be read.</returns>
    public static Plant? Note(Observer observer, PlantDocument document, string? last, Func<string, string?> textOf)
    {
        var plant = document.Plant;
        if (last is null || last == plant.Hash)
        {
            return null;
        }

        if (Parsed(textOf(last), last) is { } before)
        {
            observer.NoteEdit(before.Plant, PlantDiff.Figures(before, document));
            return before.Plant;
        }

        observer.Note(
            EventTypes.ModelLoaded,
            plant.Id,
            $"Model {plant.Hash} takes the place of {last}; the evidence is kept. The earlier model cannot be read, "
                + "so what changed is not known"
        );
        return null;
    }

    private static PlantDocument? Parsed(string? text, string hash)
    {
        try
        {
            return text is null ? null : PlantFile.Parse(text, $"model {hash}");
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
