using SisEdge.Core;

namespace SisEdge.Ledger;

/// <summary>Another instance holds the data folder.</summary>
public sealed class LedgerBusyException(string folder)
    : BadInputException(
        $"{folder}: another sisedge is using this data folder. Stop it, "
            + "or give this gateway file a 'data' folder of its own."
    );
