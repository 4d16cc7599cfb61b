namespace SisEdge.Solver.Exact.Models;

/// <summary>The variables whose values are settled.</summary>
internal sealed class Fixings(int count)
{
    private const byte No = 1;
    private const byte Yes = 2;

    private readonly byte[] _state = new byte[count];

    public int Count { get; private set; }

    /// <summary>No solution agrees with these fixings.</summary>
    public bool Contradictory { get; set; }

    public bool IsFree(int variable) => _state[variable] == 0;

    public bool IsYes(int variable) => _state[variable] == Yes;

    public bool IsNo(int variable) => _state[variable] == No;

    public void Fix(int variable, bool value)
    {
        if (IsFree(variable))
        {
            _state[variable] = value ? Yes : No;
            Count++;
        }
        else if (IsYes(variable) != value)
        {
            Contradictory = true;
        }
    }

    public int FreeAmong(int[] variables)
    {
        var free = 0;
        foreach (var variable in variables)
        {
            free += IsFree(variable) ? 1 : 0;
        }

        return free;
    }
}
