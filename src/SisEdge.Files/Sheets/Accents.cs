using System.Text;

namespace SisEdge.Files.Sheets;

/// <summary>
/// Joins a European letter and its separate accent, as text pasted from a Mac or a PDF has them, so that one name is
/// not taken for two. string.Normalize does nothing without ICU, which a gateway need not have.
/// </summary>
internal static class Accents
{
    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u0328'))
        {
            return text;
        }

        var composed = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            var (plain, accented) = LettersWith(c);
            if (composed.Length > 0 && plain.IndexOf(composed[^1]) is >= 0 and var at)
            {
                composed[^1] = accented[at];
            }
            else
            {
                composed.Append(c);
            }
        }

        return composed.ToString();
    }

    private static (string Plain, string Accented) LettersWith(char accent) =>
        accent switch
        {
            '\u0300' => ("AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
            '\u0301' => ("AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ"),
            '\u0302' => ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
            '\u0303' => ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
            '\u0304' => ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
            '\u0306' => ("AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
            '\u0307' => ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
            '\u0308' => ("AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
            '\u030A' => ("AaUu", "ÅåŮů"),
            '\u030B' => ("OoUu", "ŐőŰű"),
            '\u030C' => ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
            '\u0326' => ("SsTt", "ȘșȚț"),
            '\u0327' => ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
            '\u0328' => ("AaEeIiUu", "ĄąĘęĮįŲų"),
            _ => ("", ""),
        };
}
