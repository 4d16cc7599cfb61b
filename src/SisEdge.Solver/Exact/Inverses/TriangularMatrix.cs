using System.Numerics;
using System.Runtime.CompilerServices;

namespace SisEdge.Solver.Exact.Inverses;

/// <summary>
/// A triangular matrix with ones on its diagonal, as what each step of a substitution takes from the others.
/// </summary>
internal sealed class TriangularMatrix
{
    private readonly SparseVector _entries = new();
    private int[] _start = [0];
    private int _steps;

    public int Entries => _entries.Count;

    public void Start(int steps)
    {
        (_entries.Count, _steps) = (0, 0);
        _start = _start.Length < steps + 2 ? new int[(2 * steps) + 2] : _start;
    }

    public void Add(int other, double amount) => _entries.Append(other, amount);

    public void EndStep() => _start[++_steps] = _entries.Count;

    /// <summary>
    /// Gives the entries their steps, which were not known when they were added, and fills in the transpose.
    /// </summary>
    public void Finish(int[] stepOf, TriangularMatrix transpose)
    {
        transpose.Start(_steps);
        transpose._entries.Reserve(_entries.Indices.Length);
        (transpose._steps, transpose._entries.Count) = (_steps, Entries);
        var (indices, start) = (_entries.Indices, transpose._start);
        Array.Clear(start, 0, _steps + 2);
        for (var i = 0; i < Entries; i++)
        {
            indices[i] = stepOf[indices[i]];
            start[indices[i] + 2]++;
        }

        for (var step = 2; step <= _steps; step++)
        {
            start[step] += start[step - 1];
        }

        for (var step = 0; step < _steps; step++)
        {
            for (var i = _start[step]; i < _start[step + 1]; i++)
            {
                var to = start[indices[i] + 1]++;
                (transpose._entries.Indices[to], transpose._entries.Values[to]) = (step, _entries.Values[i]);
            }
        }
    }

    /// <summary>Solves in place, from the first step to the last.</summary>
    /// <param name="touched">A bit for each entry that may not be zero. Only those steps are visited.</param>
    /// <returns>The work done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Forward(double[] vector, ulong[] touched)
    {
        var work = 0;
        for (var word = 0; word << 6 < _steps; word++)
        {
            var bits = touched[word];
            while (bits != 0)
            {
                var bit = BitOperations.TrailingZeroCount(bits);
                work += Substitute((word << 6) + bit, vector, touched);
                bits = touched[word] & (~1UL << bit);
            }
        }

        return work;
    }

    /// <summary>Like <see cref="Forward"/>, from the last step to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Backward(double[] vector, ulong[] touched)
    {
        var work = 0;
        for (var word = (_steps - 1) >> 6; word >= 0; word--)
        {
            var bits = touched[word];
            while (bits != 0)
            {
                var bit = BitOperations.Log2(bits);
                work += Substitute((word << 6) + bit, vector, touched);
                bits = touched[word] & ((1UL << bit) - 1);
            }
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Substitute(int step, double[] vector, ulong[] touched)
    {
        var value = vector[step];
        if (Math.Abs(value) < KernelInverse.Zero / 100)
        {
            return 1;
        }

        var indices = _entries.Indices.AsSpan(_start[step].._start[step + 1]);
        var amounts = _entries.Values.AsSpan(_start[step], indices.Length);
        for (var i = 0; i < indices.Length; i++)
        {
            var other = indices[i];
            vector[other] -= value * amounts[i];
            touched[other >> 6] |= 1UL << other;
        }

        return 4 + indices.Length;
    }
}
