using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Files;

namespace SisEdge.App.Service.Recording;

/// <summary>Puts it on the record that one model has taken the place of another.</summary>
internal static class ModelSuccession
{
    /// <param name="observer">Of the new model.</param>
    /// <param name="hash">Of the old model.</param>
    /// <param name="text">Of the old model; null if the ledger has lost it.</param>
    /// <param name="evidence">As it last stood under the old model's ids.</param>
    public static void Note(Observer observer, PlantDocument document, string hash, string? text, Evidence? evidence)
    {
        if (Parsed(text, hash) is not { } before)
        {
            observer.Note(
                EventTypes.ModelLoaded,
                document.Plant.Id,
                $"Model {document.Plant.Hash} takes the place of {hash}; the evidence is kept. The earlier model "
                    + "cannot be read, so what changed is not known"
            );
            return;
        }

        // Both are judged at the same hour, so that time without a service is not put down to the edit.
        var now = observer.Snapshot();
        var then = (evidence ?? now) with { Hours = now.Hours, Time = now.Time };
        observer.Note(PlantDiff.Compare(before, then, document, now));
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
