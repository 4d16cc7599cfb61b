using SisEdge.Solver.Exact.Inverses;

namespace SisEdge.Solver.Exact.Relaxation;

// The choice between the two kinds of inverse, and the renewal of the factored one.
internal sealed partial class DualSimplex
{
    private const int AlwaysDense = 128;

    /// <summary>
    /// A dense inverse is the faster kind where the factors have more than one in this many of its entries.
    /// </summary>
    private const int FilledIn = 16;

    private const int MaxDenseSlots = 400;

    private int _slotsAtLastChoice = AlwaysDense;

    private void RenewInverse()
    {
        if (
            _inverse is FactoredInverse { IsStale: false }
            || (_inverse is DenseInverse && SlotCount <= Math.Max(AlwaysDense, 2 * _slotsAtLastChoice))
        )
        {
            return;
        }

        if (_inverse is not FactoredInverse factored)
        {
            Use(factored = new FactoredInverse());
            factored.Reserve(_basis.VariableAt.Length);
        }

        _slotsAtLastChoice = SlotCount;
        if (!factored.Factor(SlotCount, ListKernel(factored.Kernel)))
        {
            Reset();
        }
        else if (SlotCount <= MaxDenseSlots && (long)FilledIn * factored.Entries > SlotCount * SlotCount)
        {
            Use(DenseInverse.CopyOf(factored, SlotCount, _basis.VariableAt.Length));
        }
    }

    private void Use(KernelInverse inverse) => (_effort, _inverse) = (_effort + _inverse.Effort, inverse);

    /// <returns>How many rows bind.</returns>
    private int ListKernel(Elimination kernel)
    {
        var (slotOf, binding) = (_basis.Slot, 0);
        kernel.Start(SlotCount);
        for (var slot = 0; slot < SlotCount; slot++)
        {
            if (_basis.RowAt[slot] != None)
            {
                var row = _rows[_basis.RowAt[slot]];
                binding++;
                for (var i = 0; i < row.Variables.Length; i++)
                {
                    if (slotOf[row.Variables[i]] is var line and not None)
                    {
                        kernel.Add(slot, line, row.Coefficients[i]);
                    }
                }
            }
        }

        return binding;
    }
}
