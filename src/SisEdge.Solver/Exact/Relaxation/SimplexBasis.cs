using SisEdge.Solver.Exact.Inverses;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>All that a pivot changes, except the inverse.</summary>
internal sealed class SimplexBasis
{
    // By variable or slack. A slot is a basic variable's line of the inverse, or a binding row's column.
    public double[] Value = [];
    public double[] Reduced = [];
    public double[] Weight = [];
    public int[] Slot = [];

    // By slot.
    public int[] VariableAt = [];
    public int[] RowAt = [];
    public int Slots;
    public double Objective;

    public void ReserveVariables(int count) =>
        (Value, Reduced, Weight, Slot) = (
            Arrays.Resized(Value, count),
            Arrays.Resized(Reduced, count),
            Arrays.Resized(Weight, count),
            Arrays.Resized(Slot, count)
        );

    public void ReserveSlots(int count) =>
        (VariableAt, RowAt) = (Arrays.Resized(VariableAt, count), Arrays.Resized(RowAt, count));

    public void CopyFrom(SimplexBasis other, int count)
    {
        (Slots, Objective) = (other.Slots, other.Objective);
        Array.Copy(other.Value, Value, count);
        Array.Copy(other.Reduced, Reduced, count);
        Array.Copy(other.Weight, Weight, count);
        Array.Copy(other.Slot, Slot, count);
        Array.Copy(other.VariableAt, VariableAt, Slots);
        Array.Copy(other.RowAt, RowAt, Slots);
    }
}
