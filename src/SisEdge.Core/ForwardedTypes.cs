using System.Runtime.CompilerServices;
using SisEdge.Core.Optimization;

// These belong to this package's public API and are defined in SisEdge.Solver.dll. A compiled program finds them here.
[assembly: TypeForwardedTo(typeof(CrossEntropyIteration))]
[assembly: TypeForwardedTo(typeof(CrossEntropyOptions))]
[assembly: TypeForwardedTo(typeof(SolveMethod))]
[assembly: TypeForwardedTo(typeof(SolveOptions))]
[assembly: TypeForwardedTo(typeof(SolveProgress))]
[assembly: TypeForwardedTo(typeof(SolveStatus))]
