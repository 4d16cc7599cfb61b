using System.Globalization;
using System.Text.RegularExpressions;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files.Editing;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>Builds a function's subsystems from its rows of an instrument list.</summary>
internal static partial class SubsystemWriter
{
    /// <summary>The highest that the scoring of IEC 61508-6, Annex D, gives to sensors and final elements.</summary>
    private const string HighestBeta = "0.1";

    public static void Write(
        YamlCollection measures,
        Measure measure,
        List<InstrumentRow> rows,
        Func<string, string> idOf
    )
    {
        if (measure.Options is not [{ Id: null } build])
        {
            rows[0]
                .Function.Error(
                    $"'{measure.Id}' has options, and the list does not say which it describes; leave these rows out"
                );
            return;
        }

        var fields = measures.Map(measure.Id);
        fields.Unfold(measures);
        var groups = rows.GroupBy(row => row.Subsystem).ToList();
        if (build.Pfd is { } pfd)
        {
            foreach (var key in Plants.PlantKeys.ProofTest.Append("pfd"))
            {
                fields.Remove(fields[key]);
            }

            rows[0]
                .Function.Warn(
                    $"the PFD {Figures.Number(pfd)} of '{measure.Id}' gives way to that of "
                        + $"{Figures.List([.. groups.Select(group => $"'{group.Key}'")])}; "
                        + "check that no sensor, logic solver or final element of it is missing from the list"
                );
        }

        foreach (var group in groups)
        {
            var old = build.Subsystems.FirstOrDefault(part =>
                part.Id.Equals(group.Key, StringComparison.OrdinalIgnoreCase)
            );
            Write(fields.Map("subsystems").Map(old?.Id ?? group.Key, onOneLine: true), [.. group], idOf);
        }
    }

    private static void Write(YamlCollection fields, List<InstrumentRow> rows, Func<string, string> idOf)
    {
        var channels = rows.DistinctBy(row => idOf(row.Tag))
            .GroupBy(row => row.Channel ?? $"of {row.Tag}", row => YamlText.Scalar(idOf(row.Tag)))
            .Select(channel => channel.ToList())
            .ToList();
        var stated = rows.FindAll(row => row.Voting.IsGiven);
        var votings = stated.ConvertAll(row => Voting(row.Voting));
        if (votings.FindIndex(voting => voting != votings[0]) is > 0 and var other)
        {
            stated[other]
                .Voting.Error(
                    $"'{rows[0].Subsystem}' has another voting in {stated[0].Voting.Name}; make them agree, "
                        + "or name two subsystems"
                );
        }

        var (needed, count) = votings is [{ } first, ..] ? first : (1, 1);
        if (count == 1 && channels.Count > 1)
        {
            if (stated is [])
            {
                rows[0]
                    .Where.Warn($"'{rows[0].Subsystem}' has no voting, so all its instruments are taken to be needed");
            }

            channels =
            [
                [.. channels.SelectMany(channel => channel)],
            ];
        }
        else if (count != channels.Count)
        {
            stated[0]
                .Voting.Error(
                    $"{stated[0].Voting.Quoted} has {count} channels, but '{rows[0].Subsystem}' has {channels.Count}; "
                        + "give a row for each instrument, and the same entry under 'Channel' to those in series"
                );
        }

        fields.Remove(fields["type"]);
        fields.Set("voting", $"{needed}oo{count}");
        fields.Set(
            "channels",
            YamlText.List(channels.Select(channel => channel is [var only] ? only : YamlText.List(channel)))
        );
        var beta = rows.Select(row => row.Beta)
            .Aggregate((a, b) => StatedFigure.Agreed(a, b, rows[0].Subsystem, "beta"));
        if (needed < count && beta is null && fields["beta"] is null)
        {
            stated[0]
                .Voting.Warn(
                    $"the list gives no common-cause share, so the highest of IEC 61508-6, {HighestBeta}, is taken; "
                        + "give yours in a column 'Beta'"
                );
            fields.Set("beta", HighestBeta);
        }

        fields.Set("beta", needed < count ? beta?.ToString() : null);
    }

    private static (int Needed, int Count)? Voting(CellLocation at)
    {
        if (
            MOutOfN().Match(at.Cell.Text) is { Success: true } match
            && match.Groups[1].Value[0] <= match.Groups[2].Value[0]
        )
        {
            return (
                int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture),
                int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)
            );
        }

        at.Error($"{at.Quoted} is not a voting; write it as in 1oo2 or 2oo3");
        return null;
    }

    [GeneratedRegex("^([1-8]) ?(?:[oO0]{2}|v|of|out of|aus|de|sur|取) ?([1-8])$")]
    private static partial Regex MOutOfN();
}
