namespace SisEdge.Field.Modbus.Protocol;

internal enum Outcome
{
    /// <summary>Nothing came before the deadline.</summary>
    Silence,

    Data,

    /// <summary>The device answered with a Modbus exception.</summary>
    Refused,

    /// <summary>Bytes came that are not a reply to the request.</summary>
    Garbled,

    /// <summary>The connection or port failed.</summary>
    Dropped,

    /// <summary>A whole reply to the request came, with four bytes for each register, as Enron Modbus has.</summary>
    WideRegisters,

    /// <summary>A whole reply to the request came, in the name of another unit.</summary>
    OtherUnit,
}

/// <summary>What came of one request.</summary>
internal readonly record struct Reply(Outcome Outcome, byte[] Data, byte ExceptionCode = 0)
{
    public bool Answered => Outcome is Outcome.Data or Outcome.Refused or Outcome.WideRegisters or Outcome.OtherUnit;

    /// <summary>The unit that a reply from another unit names.</summary>
    public byte? Unit { get; init; }

    public static Reply None(Outcome outcome) => new(outcome, []);

    /// <param name="body">Unit, function code and the rest, already checked against the request.</param>
    public static Reply From(ReadOnlySpan<byte> body) =>
        body[1] >= ReadRequest.ExceptionFlag
            ? new(Outcome.Refused, [], body[2])
            : new(Outcome.Data, body[3..].ToArray());
}
