namespace SisEdge.Files.Input;

internal static class Ids
{
    public static bool IsIdCharacter(char c) => char.IsLetterOrDigit(c) || c is '.' or '_' or '-';

    public static bool IsValid(string text) => text.Length is > 0 and <= Limits.IdLength && text.All(IsIdCharacter);

    public static string Refusal(string text) =>
        $"{Problems.Quote(text)} cannot be an id; use up to {Limits.IdLength} letters, digits, '.', '_' and '-', "
        + "and put free text under 'name'";
}
