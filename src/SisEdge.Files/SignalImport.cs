using SisEdge.Core;
using SisEdge.Files.Editing;
using SisEdge.Files.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Lists;
using SisEdge.Files.Tables;
using SisEdge.Files.Yaml;

namespace SisEdge.Files;

/// <summary>A Modbus register map, and what the user says about it.</summary>
public sealed record SignalRequest(SheetSource Source)
{
    /// <summary>
    /// The device of the rows that name none. Without it, the gateway's only Modbus device, or else "plc".
    /// </summary>
    public string? Device { get; init; }

    /// <summary>The gateway file to take the signals into.</summary>
    public string? Update { get; init; }

    public char? DecimalMark { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The command as it was typed, which a refusal repeats with the options that it lacks.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];
}

/// <param name="Text">The 'signals' of a gateway file, or the whole updated file.</param>
public sealed record SignalImport(string Text, int Count, IReadOnlyList<FileProblem> Warnings)
{
    private const string UsualDevice = "plc";

    /// <exception cref="BadInputException">It names every faulty cell.</exception>
    public static SignalImport Run(SignalRequest request, Action<ColumnReport>? report = null)
    {
        var editor = request.Update is { } path ? Open(path) : null;
        var wanted = new TableRequest(ListKinds.Registers, request.Source)
        {
            CodePage = TableSearch.CodePage(request.Encoding),
            Arguments = request.Arguments,
        };
        var tables = ListTables.Open(wanted, request.DecimalMark, report, RegisterReader.Settle);
        var modbus = editor
            ?.Root["devices"]
            ?.Collection?.Entries.Where(entry => entry.Collection?["modbus"] is not null);
        var device = request.Device ?? (modbus?.ToList() is [var only] ? only.Key! : UsualDevice);
        List<MappedSignal> signals = [.. tables.SelectMany(table => new RegisterReader(table, device).Read())];
        foreach (var namesakes in signals.GroupBy(signal => signal.Id))
        {
            foreach (var again in namesakes.Skip(1))
            {
                again.Where.Error(
                    $"'{again.Id}' is in {namesakes.First().Where.NameFrom(again.Where)} too; name the two apart"
                );
            }
        }

        Problems[] problems = [.. tables.Select(table => table.Problems)];
        Problems.ThrowIfAny(problems);
        if (signals is [])
        {
            throw problems[0]
                .Refusal(
                    tables[0].HeaderRow,
                    "there is no signal under the header; add a row with a tag and its address"
                );
        }

        Check(signals);
        Problems.ThrowIfAny(problems);
        var text = editor is null ? Listed(signals) : Merged(editor, signals, request.Update!);
        return new(text, signals.Count, [.. problems.SelectMany(each => each.Warnings)]);
    }

    private static YamlEditor Open(string path)
    {
        var problems = new Problems(path);
        var text = InputFile.ReadText(path, problems);
        if (text is not null && Value.Root(text, problems) is { } root && !GatewayFile.IsGateway(root))
        {
            root.Error("this is not a gateway file; signals go into the file that has 'devices'");
        }

        Problems.ThrowIfAny(problems);
        return new(text!, path);
    }

    private static string Listed(List<MappedSignal> signals) =>
        string.Concat(
            signals
                .Select(signal => $"  {YamlText.Scalar(signal.Id)}: {YamlText.Map(signal.Fields)}{Comment(signal)}\n")
                .Prepend("signals:\n")
        );

    private static string Comment(MappedSignal signal) =>
        signal.Description is { } text ? $"  # {string.Concat(text.Where(c => c < '\uFFFD'))}" : "";

    /// <summary>
    /// Reads the signals as a gateway file would, and reports each fault at the row that it comes from.
    /// </summary>
    private static void Check(List<MappedSignal> signals)
    {
        var devices = signals
            .Select(signal => signal.Fields[0].Value)
            .Distinct()
            .Select(id => $"{id}: {{modbus: \"tcp://localhost\"}}");
        const int FirstLine = 2;
        var problems = new Problems("");
        var root = Value.Root($"{Listed(signals)}format: 1\ndevices: {{{string.Join(", ", devices)}}}\n", problems);
        if (root is not null)
        {
            _ = new GatewayReader(root, new NamedFiles("gateway.yaml", secrets: false)).Read(plantId: "plant");
        }

        foreach (
            var error in problems.Errors.Where(error =>
                error.Line >= FirstLine && error.Line < FirstLine + signals.Count
            )
        )
        {
            signals[error.Line - FirstLine].Where.Error(error.Message);
        }
    }

    /// <summary>
    /// The map owns where a signal is and how it is scaled. Keys such as 'debounce' stay as they are.
    /// </summary>
    private static string Merged(YamlEditor editor, List<MappedSignal> signals, string path)
    {
        var section = editor.Root.Map("signals");
        var devices = editor
            .Root["devices"]
            ?.Collection?.Entries.Select(entry => YamlText.Scalar(entry.Key!))
            .ToHashSet()
            ?? [];
        foreach (var signal in signals)
        {
            if (!devices.Contains(signal.Fields[0].Value!))
            {
                throw new Problems(path).Refusal(
                    0,
                    $"it has no device {signal.Fields[0].Value}; add it under 'devices', or name another with --device"
                );
            }

            var isNew = section[signal.Id] is null;
            var fields = section.Map(signal.Id, onOneLine: true);
            foreach (var key in signal.Unset.Append("register"))
            {
                fields.Remove(fields[key]);
            }

            signal.Fields.ForEach(field => fields.Set(field.Key, field.Value));
            section[signal.Id]!.Tail += isNew && !section.IsFlow ? Comment(signal) : "";
        }

        return editor.ToString();
    }
}
