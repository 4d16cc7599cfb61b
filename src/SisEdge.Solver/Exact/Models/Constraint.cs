namespace SisEdge.Solver.Exact.Models;

/// <summary>A condition on some of a model's yes-or-no variables. It never changes once made.</summary>
internal abstract class Constraint(int[] variables)
{
    public readonly int[] Variables = variables;

    public abstract bool Holds(bool[] values);

    /// <summary>
    /// What is left of the constraint under these fixings, or null if nothing is. Whatever it forces is added to them.
    /// </summary>
    public abstract Constraint? Restrict(Fixings fixings);

    /// <summary>The same condition on other variables, position for position.</summary>
    public abstract Constraint On(int[] variables);

    /// <summary>Whether a yes at this position helps to meet the constraint. If not, it hinders.</summary>
    public virtual bool IsHelpedBy(int position) => true;

    public abstract void AddTo(ref Fingerprint fingerprint);
}
