using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>
/// Sorts items by key, and equal keys by item. The library's sort leaves ties in no stated order, and has no
/// precompiled form for these types, which costs a fresh process more than a small plant takes to solve.
/// </summary>
internal static class Ordering
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<double> keys, Span<int> items)
    {
        // Shell sort, with gaps 1, 4, 13, 40, ...
        var gap = 1;
        while (gap < keys.Length / 9)
        {
            gap = (3 * gap) + 1;
        }

        for (; gap > 0; gap /= 3)
        {
            for (var i = gap; i < keys.Length; i++)
            {
                var key = keys[i];
                var item = items[i];
                var at = i;
                for (
                    ;
                    at >= gap && (keys[at - gap] > key || (keys[at - gap] == key && items[at - gap] > item));
                    at -= gap
                )
                {
                    keys[at] = keys[at - gap];
                    items[at] = items[at - gap];
                }

                keys[at] = key;
                items[at] = item;
            }
        }
    }
}
