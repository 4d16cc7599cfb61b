using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Files.Input;

namespace SisEdge.Files.Exports;

/// <summary>A column of a wide export.</summary>
internal sealed record SignalColumn(int Signal, int Value, int? Quality);

/// <summary>
/// Which column of an export holds what. A long export has a tag and a value in each row; a wide one, a column for each
/// tag.
/// </summary>
internal sealed class ExportLayout
{
    private const string NoColumn = "none";

    private static readonly Dictionary<string, string[]> Roles = new()
    {
        ["time"] =
        [
            "timestamp",
            "datetime",
            "timestring",
            "time",
            "eventtime",
            "sampletime",
            "sourcetimestamp",
            "dateandtime",
            "tstamp",
            "ts",
            "zeitstempel",
            "zeit",
            "uhrzeit",
            "datumzeit",
            "datumuhrzeit",
            "horodatage",
            "heure",
            "fechahora",
            "hora",
            "时间",
        ],
        ["date"] = ["date", "day", "datum", "fecha", "日期"],
        ["tag"] =
        [
            "tag",
            "tagname",
            "varname",
            "tagpath",
            "signal",
            "variable",
            "point",
            "pointname",
            "item",
            "itemid",
            "tagid",
            "metric",
            "variablenname",
            "messstelle",
            "source",
            "name",
            "id",
            "位号",
        ],
        ["value"] =
        [
            "value",
            "varvalue",
            "val",
            "newvalue",
            "wert",
            "valeur",
            "valor",
            "值",
            "state",
            "newstate",
            "zustand",
            "status",
            "event",
        ],
        ["quality"] =
        [
            "opcquality",
            "qualitydetail",
            "quality",
            "qualitycode",
            "validity",
            "valid",
            "statuscode",
            "qualität",
            "qualité",
            "calidad",
            "status",
            "q",
            "质量",
        ],
    };

    private readonly string[] headings;
    private readonly Dictionary<string, int?> columns = [];
    private readonly Func<string, BadInputException> refuse;

    public ExportLayout(ExportText text, ExportRequest request, SignalNames names, Problems problems)
    {
        headings = text.Headings;
        refuse = message => problems.Refusal(text.HeadingLine, message);
        foreach (var (role, column) in request.Map.Select(Split).Where(entry => Roles.ContainsKey(entry.Role)))
        {
            columns[role] = column == NoColumn ? null : Named(column);
        }

        var isWide = !columns.ContainsKey("tag") && headings.Any(heading => IsSignal(heading, names));
        foreach (var role in Roles.Keys.Where(role => !columns.ContainsKey(role)))
        {
            columns[role] = isWide && role is ("tag" or "value") ? null : Guess(role, isWide ? names : null);
        }

        // A lone date column holds the times too, and a table that was saved with its index has them under no heading.
        Date = columns["time"] is null ? null : columns["date"];
        Time = columns["time"] ?? columns["date"] ?? (headings is ["", ..] ? 0 : throw Missing("time"));
        Quality = columns["quality"];
        Signals = isWide ? [.. WideColumns(names)] : [];
        if (columns["tag"] is not null)
        {
            Tag = columns["tag"];
            Value = columns["value"] ?? throw Missing("value");
        }
        else if (Signals.Length == 0)
        {
            throw refuse(
                $"no heading is a signal's id or tag, and none says 'tag'. The headings are {Listed()}. "
                    + "Give the signals "
                    + "a 'tag' in the gateway file, or name the columns, "
                    + "as in --map tag=B --map value=C or --map SIGNAL=COLUMN"
            );
        }
    }

    public int Time { get; }

    /// <summary>Set where the date and the time of day have a column each.</summary>
    public int? Date { get; }

    /// <summary>Null in a wide export.</summary>
    public int? Tag { get; }

    public int Value { get; }

    public int? Quality { get; }

    public SignalColumn[] Signals { get; }

    public bool TimeIsUtc =>
        headings[Time].Contains("UTC", StringComparison.OrdinalIgnoreCase)
        && !headings[Time].AsSpan().ContainsAny('+', '-');

    /// <summary>The headings of a wide export that are of no use.</summary>
    public IEnumerable<string> UnknownTags =>
        headings.Where(
            (heading, column) =>
                Tag is null
                && heading != ""
                && column != Time
                && column != Date
                && column != Quality
                && !Signals.Any(used => used.Value == column || used.Quality == column)
        );

    /// <summary>How much a row looks like the headings of an export.</summary>
    public static int Score(string[] cells, ExportRequest request, SignalNames names)
    {
        var mapped = request
            .Map.Select(entry => Split(entry).Column)
            .Intersect(cells, StringComparer.OrdinalIgnoreCase)
            .Count();
        var roles = Roles.Values.Count(words => cells.Any(cell => words.Contains(Word(cell))));
        var holdsTime = cells.Any(cell => TimeParser.Parse(cell, null) is not null);
        return holdsTime ? 0 : 1 + mapped + roles + cells.Count(cell => names.FindHeading(cell) >= 0);
    }

    public static (string Role, string Column) Split(string entry) =>
        entry.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } role, { Length: > 0 } column]
            ? (role, column)
            : throw new BadInputException($"--map: write '{entry}' as ROLE=COLUMN, such as time=Timestamp or value=C.");

    public static bool IsRole(string name) => Roles.ContainsKey(name);

    /// <summary>A heading without case, spaces, marks, or a remark such as "(UTC)".</summary>
    public string WordAt(int column) => Word(headings[column]);

    public override string ToString()
    {
        var time = Date is { } date ? $"'{headings[date]}' and '{headings[Time]}'" : $"'{headings[Time]}'";
        var quality = Quality is { } column ? $", quality in '{headings[column]}'" : "";
        return Tag is { } tag
            ? $"long, with time in {time}, tag in '{headings[tag]}', value in '{headings[Value]}'{quality}"
            : $"wide, with time in {time}{quality}";
    }

    private static string Word(string heading)
    {
        var word = string.Concat(heading.Split('(', '[')[0].Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return word.Replace("utc", "").Replace("local", "");
    }

    private static bool IsSignal(string heading, SignalNames names) =>
        names.FindHeading(heading) >= 0 && !Roles.Values.Any(words => words.Contains(Word(heading)));

    /// <param name="names">Of signals, whose columns have no other role in a wide export.</param>
    private int? Guess(string role, SignalNames? names)
    {
        foreach (var word in Roles[role])
        {
            var fitting = Enumerable
                .Range(0, headings.Length)
                .Where(column =>
                    WordAt(column) == word
                    && !columns.ContainsValue(column)
                    && names?.FindHeading(headings[column]) is not >= 0
                )
                .ToList();
            if (fitting.Count > 1 && role != "quality")
            {
                throw refuse(
                    $"{fitting.Count} columns could hold the {role}; choose one, "
                        + $"as in --map {role}={Letter(fitting[0])}. "
                        + "If each tag has times of its own, export the values as a list of time, tag and value"
                );
            }

            if (fitting.Count == 1)
            {
                return fitting[0];
            }
        }

        return null;
    }

    private IEnumerable<SignalColumn> WideColumns(SignalNames names)
    {
        var seen = new HashSet<int>();
        for (var column = 0; column < headings.Length; column++)
        {
            if (names.FindHeading(headings[column]) is >= 0 and var signal && !columns.ContainsValue(column))
            {
                yield return seen.Add(signal)
                    ? new(signal, column, QualityOf(column) ?? Quality)
                    : throw refuse($"'{headings[column]}' is a second column for one signal; delete one of them");
            }
        }
    }

    /// <summary>
    /// A column such as "level quality", or one of several "quality" columns that each follow their values.
    /// </summary>
    private int? QualityOf(int values)
    {
        var named = Array.FindIndex(headings, heading =>
            Roles["quality"].Any(word => Word(heading.Replace('(', ' ')) == WordAt(values) + word)
        );
        return named >= 0 ? named
            : values + 1 < headings.Length && Roles["quality"].Contains(WordAt(values + 1)) ? values + 1
            : null;
    }

    private int Named(string column)
    {
        var byHeading = Array.FindIndex(headings, heading =>
            heading.Equals(column, StringComparison.OrdinalIgnoreCase)
        );
        return byHeading >= 0 ? byHeading
            : column is [var letter]
            && char.IsAsciiLetter(letter)
            && char.ToUpperInvariant(letter) - 'A' is var index
            && index < headings.Length
                ? index
            : throw refuse(
                $"--map names the column '{column}', but the headings are {Listed()}; give one of them, or its letter"
            );
    }

    private static char Letter(int column) => (char)('A' + Math.Min(column, 25));

    private BadInputException Missing(string role) =>
        refuse($"no column is headed '{role}'. The headings are {Listed()}; name the column, as in --map {role}=A");

    private string Listed() =>
        headings.Length == 0 ? "missing" : Figures.List([.. headings.Select(Problems.Quote)], 12);
}
