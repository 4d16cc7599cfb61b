using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Selections;

/// <summary>Groups of the numbers below a count. Each group is named by its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    // How far below a member its parent is; 0 at the root.
    private readonly int[] _toParent = new int[count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int GroupOf(int member)
    {
        while (_toParent[member] != 0)
        {
            _toParent[member] += _toParent[member - _toParent[member]];
            member -= _toParent[member];
        }

        return member;
    }

    public void Join(int first, int second)
    {
        var (a, b) = (GroupOf(first), GroupOf(second));
        _toParent[Math.Max(a, b)] = Math.Abs(a - b);
    }
}
