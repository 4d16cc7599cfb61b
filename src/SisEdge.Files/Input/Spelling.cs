namespace SisEdge.Files.Input;

internal static class Spelling
{
    /// <summary>The known name within a slip or two of the text, whatever its letter case.</summary>
    public static string? Nearest(string text, IEnumerable<string> known)
    {
        if (text.Length > Limits.IdLength)
        {
            return null;
        }

        var wanted = text.ToUpperInvariant();
        var fewest = text.Length <= 4 ? 2 : 3;
        string? nearest = null;
        foreach (var name in known.Where(name => Math.Abs(name.Length - text.Length) < fewest))
        {
            var slips = Slips(wanted, name.ToUpperInvariant(), fewest);
            if (slips < fewest)
            {
                (nearest, fewest) = (name, slips);
            }
        }

        return nearest;
    }

    /// <summary>
    /// The letters added, dropped, changed or swapped between two names, counted no higher than
    /// <paramref name="most"/>.
    /// </summary>
    private static int Slips(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int most)
    {
        var same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        if (a.IsEmpty || b.IsEmpty || most == 0)
        {
            return Math.Min(a.Length + b.Length, most);
        }

        var rest = Slips(a[1..], b[1..], most - 1);
        rest = Slips(a[1..], b, rest);
        rest = Slips(a, b[1..], rest);
        var swapped = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        return 1 + (swapped ? Slips(a[2..], b[2..], rest) : rest);
    }
}
