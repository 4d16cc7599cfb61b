using System.CommandLine;
using SisEdge.Core;
using SisEdge.Files;

namespace SisEdge.App.Commands;

/// <summary>The command line of <c>import</c>, and the requests that it stands for.</summary>
internal sealed class ImportOptions
{
    private readonly Argument<string?> worksheet = new("worksheet")
    {
        Description = "The LOPA worksheet, as CSV, xlsx or xls. The layers that it names are installed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> candidates = Text(
        "--candidates",
        "file",
        "Costs, and measures that could be added."
    );
    private readonly Option<string> instruments = Text(
        "--instruments",
        "file",
        "The instruments that the functions are built from."
    );
    private readonly Option<string> signals = Text(
        "--signals",
        "file",
        "A Modbus register map, to turn into the signals of a gateway file."
    );
    private readonly Option<string> device = Text("--device", "id", "The device of those signals. Default: plc.");
    private readonly Option<string> id = Text("--id", "id", "The plant's id. Default: the worksheet's file name.");
    private readonly Option<string> target = Text(
        "--target",
        "rate",
        "The tolerable frequency where the sheet gives none, as in 1e-5/y."
    );
    private readonly Option<string> hazard = Text(
        "--hazard",
        "name",
        "The hazard that the rows lead to, if the sheet names none."
    );
    private readonly Option<string[]> map = Many(
        "--map",
        "role=column",
        "Read a column, given by heading or letter, in this role, as in frequency/h=E."
    );
    private readonly Option<string[]> candidatesMap = Many(
        "--candidates-map",
        "role=column",
        "The same for the candidates, as in cost=Budget."
    );
    private readonly Option<string[]> instrumentsMap = Many(
        "--instruments-map",
        "role=column",
        "The same for the instruments, as in function=Loop."
    );
    private readonly Option<string[]> sheet = Many(
        "--sheet",
        "name",
        "A sheet of the workbook to read. Default: every visible one that fits."
    );
    private readonly Option<string[]> candidatesSheet = Many(
        "--candidates-sheet",
        "name",
        "The candidates' sheet; without --candidates, in the worksheet's workbook."
    );
    private readonly Option<string[]> instrumentsSheet = Many(
        "--instruments-sheet",
        "name",
        "The same for the instruments."
    );
    private readonly Option<string> mark = new Option<string>("--decimal")
    {
        Description = "The decimal mark, which settles numbers such as 1,500.",
    }.AcceptOnlyFromAmong("point", "comma");
    private readonly Option<string> encoding = EncodingOption();
    private readonly TimeOptions times = new();

    public Option<string> Output { get; } =
        new("--output", "-o") { HelpName = "plant.yaml", Description = "The file to write. Default: standard output." };

    public Option<string> Update { get; } =
        Text(
            "--update",
            "plant.yaml",
            "Take the sheets into this file, keep what was added to it by hand, and show what changes."
        );

    public Option<bool> Force { get; } =
        new("--force") { Description = "Replace the output file if it exists, and keep the old one as a .bak file." };

    public Option<bool> DryRun { get; } = new("--dry-run") { Description = "Say what it would do, and write no file." };

    public static Option<string> EncodingOption() =>
        Text("--encoding", "name", "The code page of CSV files that are not Unicode. Default: windows-1252.");

    public static string[] AsTyped(ParseResult parsed) => [.. parsed.Tokens.Select(token => token.Value)];

    public void AddTo(Command command)
    {
        command.Add(worksheet);
        Option[] options =
        [
            candidates,
            instruments,
            signals,
            Output,
            Update,
            Force,
            DryRun,
            id,
            target,
            hazard,
            device,
            map,
            candidatesMap,
            instrumentsMap,
            sheet,
            candidatesSheet,
            instrumentsSheet,
            mark,
            encoding,
            times.Order,
        ];
        Array.ForEach(options, command.Add);
    }

    /// <summary>The sheets that are read, none of which may be written over.</summary>
    public IEnumerable<string> Inputs(ParseResult parsed) =>
        new[] { candidates, instruments, signals }
            .Select(parsed.GetValue)
            .Append(parsed.GetValue(worksheet))
            .OfType<string>();

    public bool HasWorksheet(ParseResult parsed) => parsed.GetValue(worksheet) is not null;

    /// <summary>Null unless a register map is given.</summary>
    public SignalRequest? ForSignals(ParseResult parsed)
    {
        if (parsed.GetValue(signals) is not { } path)
        {
            Refuse(parsed, "it belongs to --signals", device);
            return null;
        }

        if (HasWorksheet(parsed))
        {
            throw new BadInputException("--signals: they go into a gateway file, so import the worksheet by itself.");
        }

        Refuse(
            parsed,
            "it does not apply to --signals",
            candidates,
            instruments,
            id,
            target,
            hazard,
            candidatesMap,
            instrumentsMap,
            candidatesSheet,
            instrumentsSheet
        );
        return new(Source(parsed, path, sheet, map))
        {
            Device = parsed.GetValue(device),
            Update = parsed.GetValue(Update),
            DecimalMark = DecimalMark(parsed),
            Encoding = parsed.GetValue(encoding),
            Arguments = AsTyped(parsed),
        };
    }

    public ImportRequest ForPlant(ParseResult parsed)
    {
        var path = parsed.GetValue(worksheet);
        var listed = Beside(parsed, instruments, instrumentsSheet, instrumentsMap);
        var update = parsed.GetValue(Update);
        if (path is null && (listed is null || update is null))
        {
            throw new BadInputException(
                listed is null
                    ? "Name the worksheet, as in: sisedge import lopa.xlsx -o plant.yaml"
                    : "--instruments: they need their functions; name the worksheet too, or a plant file with --update."
            );
        }

        Refuse(parsed, "it needs a worksheet", path is null ? [candidates, target, hazard, map, sheet] : []);
        Refuse(parsed, "an update keeps the plant's id", update is null ? [] : [id]);
        return new(path is null ? listed! : Source(parsed, path, sheet, map))
        {
            Candidates = Beside(parsed, candidates, candidatesSheet, candidatesMap),
            Instruments = listed,
            Update = update is null ? null : PlantFile.Read(update),
            Id = parsed.GetValue(id),
            DecimalMark = DecimalMark(parsed),
            DateOrder = times.OrderIn(parsed),
            Encoding = parsed.GetValue(encoding),
            Target = parsed.GetValue(target),
            Hazard = parsed.GetValue(hazard),
            Arguments = AsTyped(parsed),
        };
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static Option<string[]> Many(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = $"{description} Repeatable." };

    private static void Refuse(ParseResult parsed, string why, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new BadInputException($"{given.Name}: {why}; leave it out.");
        }
    }

    private static SheetSource Source(
        ParseResult parsed,
        string path,
        Option<string[]> sheets,
        Option<string[]> roles
    ) => new(path) { Sheets = parsed.GetValue(sheets) ?? [], Map = parsed.GetValue(roles) ?? [] };

    private char? DecimalMark(ParseResult parsed) =>
        parsed.GetValue(mark) switch
        {
            "point" => '.',
            "comma" => ',',
            _ => null,
        };

    /// <summary>A list in a file of its own, or on a sheet of the worksheet's workbook.</summary>
    private SheetSource? Beside(
        ParseResult parsed,
        Option<string> file,
        Option<string[]> sheets,
        Option<string[]> roles
    )
    {
        var path = parsed.GetValue(file) ?? (parsed.GetValue(sheets) is [_, ..] ? parsed.GetValue(worksheet) : null);
        if (path is null && parsed.GetValue(roles) is [_, ..])
        {
            throw new BadInputException($"{roles.Name}: there are no {file.Name[2..]} to map; add {file.Name} FILE.");
        }

        return path is null ? null : Source(parsed, path, sheets, roles);
    }
}
