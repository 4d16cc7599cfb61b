using System.Globalization;
using System.IO.Compression;
using System.Text;
using SisEdge.Core;

namespace SisEdge.Files.Tests.Importing;

/// <summary>Damaged sheets are read or refused, and never crash. SISEDGE_FUZZ_ROUNDS asks for a longer run.</summary>
public class SheetFuzzTests : ImportTest
{
    private const long MostBytes = 200 << 20;

    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("SISEDGE_FUZZ_ROUNDS") ?? "150",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Pieces =
    [
        .. ", ; \" ( ) : # * ? 0 1 -1 1e999 0.5 N/A ditto Proposed PFD IPL Total Consequence: 无 /h 1oo2 _x0000_ 😀 40001.1 0xFFFFFF".Split(
            ' '
        ),
        "\n",
        " ",
        "",
        "per batch",
        "Initiating event",
        "<mergeCell ref=\"A1:Z9\"/>",
    ];

    [Fact]
    public void Worksheets() =>
        Fuzz(
            [
                .. Directory
                    .GetFiles(Repository.File("tests/SisEdge.Files.Tests/Importing/Sheets"))
                    .Order(StringComparer.Ordinal),
            ],
            Rounds * 4,
            path => LopaImport.Run(new(new(path)))
        );

    [Fact]
    public void Revisions_and_candidates()
    {
        var old = Import(Worksheet, Candidates).Document;
        Fuzz([Example("worksheet")], Rounds, path => LopaImport.Run(new(new(path)) { Update = old }));
        Fuzz([Example("candidates")], Rounds, path =>
            LopaImport.Run(Request(Worksheet) with { Candidates = new(path) })
        );
    }

    [Fact]
    public void Lists()
    {
        var plant = PlantOf(Worksheet);
        Fuzz([Example("instruments")], Rounds, path =>
            LopaImport.Run(Request(Worksheet) with { Instruments = new(path) })
        );
        Fuzz([Example("registers")], Rounds, path => SignalImport.Run(new(new(path))));
        Fuzz([Example("work-orders")], Rounds, path => WorkOrderList.Read(new(new(path)), plant));
    }

    private static string Example(string name) => Repository.File($"examples/lopa/{name}.csv");

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        List<byte> damaged = [.. bytes];
        for (var changes = random.Next(1, 5); changes > 0; changes--)
        {
            var at = random.Next(damaged.Count);
            var length = Math.Min(random.Next(3) == 0 ? random.Next(30) : 0, damaged.Count - at - 1);
            var copied = random.Next(4) == 0 ? damaged.GetRange(random.Next(damaged.Count - length), length) : null;
            damaged.RemoveRange(at, length);
            damaged.InsertRange(at, copied ?? [.. Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)])]);
        }

        return [.. damaged];
    }

    /// <summary>Damage to the zip itself is caught by its checksums, so it is done to a part inside.</summary>
    private static void DamagePart(string path, Random random)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        var parts = zip.Entries.Where(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal)).ToList();
        using var part = parts[random.Next(parts.Count)].Open();
        using var old = new MemoryStream();
        part.CopyTo(old);
        part.SetLength(0);
        part.Write(Damaged(old.ToArray(), random));
    }

    private void Fuzz(string[] samples, int rounds, Action<string> read)
    {
        var refused = 0;
        for (var seed = 0; seed < rounds; seed++)
        {
            var path = Write(samples[seed % samples.Length], new Random(seed));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => read(path));
            Assert.True(
                error is null or BadInputException,
                $"Seed {seed} of {samples[seed % samples.Length]}: {error}"
            );
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - before < MostBytes,
                $"Seed {seed} took too much memory."
            );
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, rounds - 1);
    }

    private string Write(string sample, Random random)
    {
        var path = Folder.File("damaged");
        var bytes = File.ReadAllBytes(sample);
        switch (Path.GetExtension(sample))
        {
            case ".xlsx":
                File.WriteAllBytes(path, bytes);
                DamagePart(path, random);
                break;
            case ".xls":
                // Its records stand at fixed places, so bytes are changed and not moved.
                random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 2), 2));
                File.WriteAllBytes(path, bytes);
                break;
            default:
                File.WriteAllBytes(path, Damaged(bytes, random));
                break;
        }

        return path;
    }
}
