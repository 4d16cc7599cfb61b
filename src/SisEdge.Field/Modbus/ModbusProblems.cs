using SisEdge.Field.Modbus.Protocol;

namespace SisEdge.Field.Modbus;

/// <summary>What a failed read means, and what to check.</summary>
internal static class ModbusProblems
{
    private const byte IllegalFunction = 1;
    private const byte IllegalAddress = 2;
    private const byte IllegalValue = 3;
    private const byte Acknowledge = 5;
    private const byte Busy = 6;
    private const byte NoGatewayPath = 10;
    private const byte NoGatewayTarget = 11;

    /// <summary>Whether the unit itself was not reached.</summary>
    public static bool IsLoss(Reply reply) =>
        !reply.Answered
        || reply.Outcome == Outcome.OtherUnit
        || reply.ExceptionCode is NoGatewayPath or NoGatewayTarget;

    /// <summary>Whether asking again at once may do.</summary>
    public static bool MayPass(Reply reply) => IsLoss(reply) || reply.ExceptionCode is Acknowledge or Busy;

    /// <summary>Whether a smaller read might do. A device with a low limit on length may give either code.</summary>
    public static bool IsAboutExtent(Reply reply) =>
        reply.ExceptionCode is IllegalAddress or IllegalValue || reply.Outcome == Outcome.WideRegisters;

    public static string Loss(Reply reply, ReadRequest request, ModbusClient client)
    {
        var unit = $"Unit {request.Unit} at {client.Name}";
        if (reply.Unit is { } other)
        {
            return $"{unit} answered a read of {request} as unit {other}. "
                + (
                    client.IsRtu && other == 0
                        ? "That is the broadcast address: give the device a unit number of its own."
                        : $"If that is the device that is meant, set 'unit: {other}'."
                );
        }

        return (reply.Outcome, client.IsRtu) switch
        {
            (Outcome.Silence, true) => $"{unit} did not answer a read of {request} in time. "
                + "Check its power, 'unit', baud rate and parity, the A and B wires, and 'timeout'.",
            (Outcome.Silence, false) => $"{unit} did not answer a read of {request} in time. "
                + "Check 'unit' and 'timeout', and that the port speaks Modbus TCP and not rtu+tcp.",
            (Outcome.Garbled, true) => $"{unit} gave no valid reply to a read of {request}, though bytes came. "
                + "Check baud rate, parity and termination, "
                + "and that no other master or unit with this number is on the bus.",
            (Outcome.Garbled, false) => $"{unit} gave a broken reply to a read of {request}. "
                + "Check that the port speaks Modbus TCP and not rtu+tcp or another protocol.",
            (Outcome.Refused, _) => $"{unit} does not answer its gateway (exception {reply.ExceptionCode}). "
                + "Check 'unit', the unit's power and the gateway's serial settings.",
            _ => $"The link to {client.Name} broke. Check the cable, "
                + "and that the device has a connection to spare and allows this gateway.",
        };
    }

    /// <summary>Why a reply from the right unit holds no values; null if it does.</summary>
    public static string? NoValues(Reply reply, ReadRequest request) =>
        reply.Outcome switch
        {
            Outcome.Refused => Refusal(reply, request),
            Outcome.WideRegisters => $"The device answered a read of {request} with 32 bits for each register, "
                + "as Enron (Daniel) Modbus does. "
                + "Set the device to 16-bit registers, or read the value from its standard map.",
            _ => null,
        };

    private static string Refusal(Reply reply, ReadRequest request) =>
        $"The device refused to read {request} (exception {reply.ExceptionCode}). "
        + reply.ExceptionCode switch
        {
            IllegalFunction => "It does not serve this table: check 'table'.",
            IllegalAddress or IllegalValue => "Check its register map: 'address' counts from 0, and 'register' from 1.",
            Acknowledge or Busy => "It is busy: lengthen 'poll' or 'request_delay'.",
            _ => "Check the device's own diagnostics.",
        };
}
