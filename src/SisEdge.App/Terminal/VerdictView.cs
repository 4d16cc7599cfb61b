using SisEdge.Core.Advising;
using SisEdge.Core.Tables;
using SisEdge.Core.Verdicts;

namespace SisEdge.App.Terminal;

/// <summary>The verdict and the operator's steps, as every analysing command prints them.</summary>
internal static class VerdictView
{
    /// <summary>In capitals, unless it is an all-clear.</summary>
    public static string Word(Verdict verdict) =>
        verdict == Verdict.Met ? Safety.Word(verdict) : Safety.Word(verdict).ToUpperInvariant();

    /// <summary>To follow the plant's name. Its first words are in capitals, unless it is an all-clear.</summary>
    public static string Headline(Judgement judgement)
    {
        var parts = judgement.Headline.Split(':', 2);
        parts[0] = judgement.AllClear ? parts[0].ToLowerInvariant() : parts[0].ToUpperInvariant();
        return string.Join(':', parts);
    }

    public static void WriteCautions(Sheet sheet, Judgement judgement) =>
        sheet.Bullets("Cautions", [.. judgement.Cautions.Select(caution => caution.Text)]);

    public static void WriteNow(Sheet sheet, PlantIndex index, NowAdvice? now)
    {
        if (now is null)
        {
            return;
        }

        sheet.Add(AdviceTables.NowSteps(index, now));
        if (AdviceWording.NowNotes(index.Plant, now) is { Count: > 0 } notes)
        {
            sheet.Paragraph(notes);
        }
    }
}
