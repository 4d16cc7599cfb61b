using SisEdge.Files.Tables;
using static SisEdge.Files.Tables.Vocabulary;

namespace SisEdge.Files.Lists;

/// <summary>The lists that a plant keeps beside its LOPA, and the headings that they are known by.</summary>
internal static class ListKinds
{
    private static readonly string[] Device = Words("instrument device equipment asset");
    private static readonly string[] Done = Words(
        "actual completed completion finish finished done performed end closed executed"
    );

    public static TableKind Instruments { get; } =
        new(
            "list of instruments",
            "--instruments-map",
            "--instruments-sheet",
            [Role.Tag, Role.Function, Role.Interval],
            [
                Role.Description,
                Role.Subsystem,
                Role.Type,
                Role.Lambda,
                Role.Detected,
                Role.Voting,
                Role.Channel,
                Role.Beta,
                Role.Tested,
                Role.Cost,
            ],
            [Role.Ignore],
            InInstruments
        );

    public static TableKind Registers { get; } =
        new(
            "register map",
            "--map",
            "--sheet",
            [Role.Tag, Role.Address],
            [
                Role.Description,
                Role.Device,
                Role.Table,
                Role.Type,
                Role.Bit,
                Role.Order,
                Role.Scale,
                Role.Offset,
                Role.Unit,
                Role.Low,
                Role.High,
            ],
            [Role.Ignore],
            InRegisters
        );

    public static TableKind WorkOrders { get; } =
        new(
            "list of work orders",
            "--map",
            "--sheet",
            [Role.Time, Role.Subject, Role.Type],
            [Role.Id, Role.Clock, Role.Status, Role.By, Role.Part, Role.Channels, Role.Seconds],
            [Role.Subject, Role.Result, Role.Note, Role.Ignore],
            InWorkOrders
        )
        {
            WarnsOfFigures = false,
        };

    private static Role InInstruments(Heading heading) =>
        heading switch
        {
            _ when heading.Has(["cost", "price"]) => heading.Has(["test"])
            || heading.Words.Length <= 2 && heading.Words[0] == "cost"
                ? Role.Cost
                : Role.Ignore,
            _ when heading.Has(["partial", "pst", "next", "due", "coverage", "safe", "su", "sd", "total"]) =>
                Role.Ignore,
            _ when heading.Has(["λdd", "dd", "ldd"]) => Role.Detected,
            _ when heading.Has(["λ", "λdu", "lambda", "ldu", "du"])
                    || heading.Is(["rate"], ["failure", "dangerous", "undetected"]) => heading.Text.EndsWith('s')
            && heading.Text.Length < 9
                ? Role.Ignore
                : Role.Lambda,
            _ when heading.Has(["last", "tested"]) => Role.Tested,
            _ when heading.Has(["interval", "ti", "pti", "period"]) => Role.Interval,
            _ when heading.Has(["beta", "β", "ccf"]) => Role.Beta,
            _ when heading.Has(["voting", "vote", "architecture", "moon"]) || heading.Text is "MooN" => Role.Voting,
            _ when heading.Is(["subsystem", "sub", "part", "role", "element", "group"], ["system"]) => Role.Subsystem,
            _ when heading.Is(["channel", "leg"], Identifier) => Role.Channel,
            _ when heading.Is(
                    ["function", "sif", "loop", .. Layer],
                    Identifier,
                    ["safety", "instrumented", "protection", "name"]
                ) => Role.Function,
            _ when heading.Is(["type", "model", "make"], Device) => Role.Type,
            _ when heading.Is(["tag", "id", .. Device], Identifier, ["name"]) => Role.Tag,
            _ when heading.Is([.. Describing, "service"], Device) => Role.Description,
            _ => Role.Ignore,
        };

    private static Role InRegisters(Heading heading) =>
        heading switch
        {
            _ when heading.Has(["order", "swap", "endian", "endianness"]) => Role.Order,
            _ when heading.Is(["table", "area", "fc", "function"], ["modbus", "code", "memory", "data"]) => Role.Table,
            _ when heading.Has(["type"]) => heading.Has(["register", "object", "modbus"]) ? Role.Table
            : heading.Is(["type"], ["data", "value"]) ? Role.Type
            : Role.Ignore,
            _ when heading.Is(["format", "datatype"], ["data"]) => Role.Type,
            _ when heading.Is(["bit"], Identifier, ["position", "index"]) => Role.Bit,
            _ when heading.Is(
                    ["address", "addr", "register", "reg", "coil"],
                    Identifier,
                    Words("modbus modicon start holding input discrete dec based pdu")
                ) => Role.Address,
            _ when heading.Is(["scale", "scaling", "factor", "gain", "multiplier", "resolution"]) => Role.Scale,
            _ when heading.Is(["offset"]) => Role.Offset,
            _ when heading.Is(["min", "minimum", "low", "lrv"], ["range", "eu", "eng", "engineering"]) => Role.Low,
            _ when heading.Is(["max", "maximum", "high", "urv"], ["range", "eu", "eng", "engineering"]) => Role.High,
            _ when heading.Is(["unit", "units", "uom", "eu"], ["eng", "engineering"]) => Role.Unit,
            _ when heading.Is(["device", "plc", "controller"], ["name"]) => Role.Device,
            _ when heading.Is(["tag", "tagname", "signal", "name", "variable", "symbol", "point", "id"], ["plc"]) =>
                Role.Tag,
            _ when heading.Has([.. Describing, .. Remark]) => Role.Description,
            _ => Role.Ignore,
        };

    private static Role InWorkOrders(Heading heading) =>
        heading switch
        {
            _ when heading.Has(["by", "technician", "tester", "who", "engineer"]) => heading.Has([
                "requested",
                "approved",
                "created",
            ])
                ? Role.Ignore
                : Role.By,
            _ when heading.Is(
                    ["date", "time", "timestamp", "when", "at", .. Done],
                    ["test", "event", "utc", "local", "work"]
                ) => Role.Time,
            _ when heading.Has(["channels"]) => Role.Channels,
            _ when heading.Is(["seconds", "stroke"], ["time", "response", "sec"]) => Role.Seconds,
            _ when heading.Is(
                    ["result", "outcome", "found", "left", "pass", "passed", "finding"],
                    ["test", "as", "fail", "condition"]
                ) => Role.Result,
            _ when heading.Is(["status", "state"], ["order", "work", "wo", "system"]) => Role.Status,
            _ when heading.Is(
                    ["type", "activity", "event", "kind", "action", "task", "record"],
                    ["work", "order", "job", "wo", "maintenance"]
                ) => Role.Type,
            _ when heading.Is(["part", "parts", "subsystem"]) => Role.Part,
            _ when heading.Is(
                    ["tag", "subject", "measure", "function", "sif", "ipl", "location", "cause", .. Device],
                    Identifier,
                    ["functional", "safety", "name"]
                ) => Role.Subject,
            _ when heading.Is(["order", "wo", "wonum", "workorder", "job", "ticket", .. Identifier], ["work"]) =>
                Role.Id,
            _ when heading.Has([.. Describing, .. Remark]) => Role.Note,
            _ => Role.Ignore,
        };

    /// <summary>Of two columns of times, the one that says "completed" or "actual" is when the work was done.</summary>
    public static bool SaysDone(Heading heading) => heading.Has(Done);
}
