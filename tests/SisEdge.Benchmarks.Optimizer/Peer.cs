using Google.OrTools.LinearSolver;
using SisEdge.Solver;
using Milp = Google.OrTools.LinearSolver.Solver;

namespace SisEdge.Benchmarks.Optimizer;

/// <param name="Cost">Of the best set found, if any.</param>
/// <param name="Proved">That the set is the cheapest, or that there is none.</param>
internal sealed record PeerResult(double? Cost, bool Proved, double Milliseconds)
{
    public override string ToString() => (Proved ? "" : "> ") + Report.Figure(Milliseconds);
}

/// <summary>A general solver from OR-Tools, on one thread and with no gap allowed.</summary>
internal sealed record Peer(string Name, string Settings)
{
    public static readonly Peer Scip = new("SCIP", "");
    public static readonly Peer Highs = new("HIGHS", "threads=1\nmip_rel_gap=0\noutput_flag=false");

    /// <summary>The fastest of three runs, or a single run if it takes long. Building the model is not timed.</summary>
    public PeerResult Solve(Problem problem, TimeSpan limit, bool patternsOnly = false)
    {
        var first = SolveOnce(problem, limit, patternsOnly);
        return first.Milliseconds > 300
            ? first
            : new[] { first, SolveOnce(problem, limit, patternsOnly), SolveOnce(problem, limit, patternsOnly) }.MinBy(
                run => run.Milliseconds
            )!;
    }

    public PeerResult SolveOnce(Problem problem, TimeSpan limit, bool patternsOnly = false) =>
        SolveOnce(milp => _ = new PeerModel(milp, problem, patternsOnly), limit);

    public PeerResult SolveOnce(Action<Milp> build, TimeSpan limit)
    {
        using var milp = Milp.CreateSolver(Name) ?? throw new IOException($"This build of OR-Tools has no {Name}.");
        using var parameters = new MPSolverParameters();
        build(milp);
        milp.SetTimeLimit((long)limit.TotalMilliseconds);
        milp.SetSolverSpecificParametersAsString(Settings);
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        var started = ProcessorTime.Milliseconds;
        var status = milp.Solve(parameters);
        var milliseconds = ProcessorTime.Milliseconds - started;
        return new PeerResult(
            status is Milp.ResultStatus.OPTIMAL or Milp.ResultStatus.FEASIBLE ? milp.Objective().Value() : null,
            status is Milp.ResultStatus.OPTIMAL or Milp.ResultStatus.INFEASIBLE,
            milliseconds
        );
    }
}
