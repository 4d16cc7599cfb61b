using SisEdge.Solver.Exact.Inverses;

namespace SisEdge.Core.Tests.Optimization;

public class InverseTests
{
    private const int Slots = 80;

    [Fact]
    public void The_factors_undo_the_kernel_from_either_side() => Seeds.Each(40, seed =>
        {
            var random = new Random(seed);
            var (kernel, factored) = Factored(random);
            var (wanted, byLine, byColumn) = (Some(random), Vector(), Vector());

            factored.CombineColumns(wanted, Slots, byLine);
            factored.CombineLines(wanted, Slots, byColumn);

            var (lines, columns) = (Full(byLine), Full(byColumn));
            Assert.All(Full(wanted), (value, slot) =>
            {
                Assert.Equal(value, lines.Select((amount, line) => kernel[slot][line] * amount).Sum(), 1e-7);
                Assert.Equal(value, columns.Select((amount, row) => kernel[row][slot] * amount).Sum(), 1e-7);
            });
        });

    [Fact]
    public void Both_kinds_agree_through_updates_and_rollbacks() => Seeds.Each(20, seed =>
        {
            var random = new Random(seed);
            var factored = Factored(random).Inverse;
            KernelInverse[] both = [factored, DenseInverse.CopyOf(factored, Slots, Slots)];
            for (var round = 0; round < 12; round++)
            {
                var (byLine, byColumn, weights) = (Some(random), Some(random), Some(random));
                var products = Array.ConvertAll(both, inverse =>
                {
                    inverse.AddProduct(0.5, byLine, byColumn, Slots);
                    inverse.Checkpoint();
                    inverse.AddProduct(3, weights, byLine, Slots);
                    inverse.Rollback();
                    var (left, right) = (Vector(), Vector());
                    inverse.CombineLines(weights, Slots, left);
                    inverse.CombineColumns(weights, Slots, right);
                    return Full(left).Concat(Full(right));
                });

                Assert.All(products[0].Zip(products[1]), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
            }
        });

    [Fact]
    public void A_singular_kernel_is_refused()
    {
        var inverse = new FactoredInverse();
        inverse.Reserve(Slots);
        inverse.Kernel.Start(2);
        Array.ForEach([0, 1, 2, 3], entry => inverse.Kernel.Add(entry / 2, entry % 2, 1));

        Assert.False(inverse.Factor(2, 2));
    }

    private static (double[][] Kernel, FactoredInverse Inverse) Factored(Random random)
    {
        var (inverse, strongest) = (new FactoredInverse(), Enumerable.Range(0, Slots).ToArray());
        random.Shuffle(strongest);
        var kernel = Array.ConvertAll(strongest, column =>
            Full(Some(random)).Select((value, slot) => slot == column ? 3 : value).ToArray()
        );
        inverse.Reserve(Slots);
        inverse.Kernel.Start(Slots);
        foreach (var (row, entries) in kernel.Index())
        {
            entries
                .Index()
                .Where(entry => entry.Item != 0)
                .ToList()
                .ForEach(entry => inverse.Kernel.Add(row, entry.Index, entry.Item));
        }

        Assert.True(inverse.Factor(Slots, Slots));
        return (kernel, inverse);
    }

    private static SparseVector Some(Random random)
    {
        var vector = Vector();
        foreach (
            var slot in Enumerable
                .Range(0, random.Next(8) == 0 ? 20 : random.Next(3))
                .Select(_ => random.Next(Slots))
                .Distinct()
        )
        {
            vector.Add(slot, random.NextDouble() - 0.5);
        }

        return vector;
    }

    private static SparseVector Vector() => new() { Indices = new int[Slots], Values = new double[Slots] };

    private static double[] Full(SparseVector vector)
    {
        var full = new double[Slots];
        for (var i = 0; i < vector.Count; i++)
        {
            full[vector.Indices[i]] = vector.Values[i];
        }

        return full;
    }
}
