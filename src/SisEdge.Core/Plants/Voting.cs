using System.Diagnostics.CodeAnalysis;

namespace SisEdge.Core.Plants;

/// <summary>M out of N: the function works while <see cref="Needed"/> of its <see cref="Channels"/> do.</summary>
public sealed class Voting
{
    public const int MaxChannels = 8;

    // There is one instance for each voting, so that two subsystems that say the same are equal.
    private static readonly Voting[] Known =
    [
        .. Enumerable
            .Range(1, MaxChannels)
            .SelectMany(channels => Enumerable.Range(1, channels).Select(needed => new Voting(needed, channels))),
    ];

    private Voting(int needed, int channels)
    {
        Needed = needed;
        Channels = channels;
    }

    public static Voting OneOfOne { get; } = Of(1, 1);

    public static Voting OneOfTwo { get; } = Of(1, 2);

    public static Voting TwoOfTwo { get; } = Of(2, 2);

    public static Voting TwoOfThree { get; } = Of(2, 3);

    public static Voting OneOfThree { get; } = Of(1, 3);

    /// <summary>All votings that IEC 61508-6 tabulates. <see cref="Of"/> gives any other.</summary>
    public static IReadOnlyList<Voting> All { get; } = [OneOfOne, OneOfTwo, TwoOfTwo, TwoOfThree, OneOfThree];

    public int Needed { get; }

    public int Channels { get; }

    /// <summary>Hardware fault tolerance: how many channels may fail dangerously.</summary>
    public int FaultTolerance => Channels - Needed;

    /// <summary>
    /// The factor C(MooN) of SINTEF's PDS method, by which a beta that was judged for 1oo2 fits this voting.
    /// Null above six channels, for which none is published.
    /// </summary>
    public double? PdsFactor =>
        (Channels, Needed) switch
        {
            _ when FaultTolerance == 0 => 1,
            (2, 1) => 1,
            (3, 1) => 0.5,
            (3, 2) => 2,
            (4, 1) => 0.3,
            (4, 2) => 1.1,
            (4, 3) => 2.8,
            (5, 1) => 0.2,
            (5, 2) => 0.8,
            (5, 3) => 1.6,
            (5, 4) => 3.6,
            (6, 1) => 0.15,
            (6, 2) => 0.6,
            (6, 3) => 1.2,
            (6, 4) => 1.9,
            (6, 5) => 4.5,
            _ => null,
        };

    /// <exception cref="ArgumentOutOfRangeException">
    /// Unless 1 ≤ needed ≤ channels ≤ <see cref="MaxChannels"/>.
    /// </exception>
    public static Voting Of(int needed, int channels) =>
        Array.Find(Known, voting => voting.Needed == needed && voting.Channels == channels)
        ?? throw new ArgumentOutOfRangeException(nameof(needed), $"There is no voting {needed}oo{channels}.");

    /// <summary>Reads "2oo3", in any letter case.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out Voting? voting)
    {
        voting = Array.Find(Known, known => known.ToString().Equals(text, StringComparison.OrdinalIgnoreCase));
        return voting is not null;
    }

    public override string ToString() => $"{Needed}oo{Channels}";
}
