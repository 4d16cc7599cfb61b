using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact;

/// <summary>The proved optima of pieces solved lately. New evidence leaves most pieces as they were.</summary>
internal sealed class ProofCache(bool remembers = true)
{
    private const int Capacity = 4096;

    // Each piece has one place, and takes it over from whatever was there.
    private readonly Proof?[] _proofs = new Proof[Capacity];

    public double? OptimumOf(Fingerprint piece) =>
        _proofs[piece.First % Capacity] is { } proof && proof.First == piece.First && proof.Second == piece.Second
            ? proof.Optimum
            : null;

    public void Remember(Fingerprint piece, double optimum) =>
        _proofs[piece.First % Capacity] = remembers ? new Proof(piece.First, piece.Second, optimum) : null;

    private sealed record Proof(ulong First, ulong Second, double Optimum);
}
