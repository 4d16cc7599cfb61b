using SisEdge.Files;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>For behaviour that begins in the gateway file.</summary>
internal static class GatewayText
{
    public static Gateway Read(TempFolder folder, int port, params string[] signals)
    {
        folder.Write(
            "plant.yaml",
            """
            format: 1
            id: rig
            causes: {leak: {rate: 0.1/y}}
            measures: {bund: {cost: 1, pfd: 0.01}}
            hazards: {spill: {target: 0.01/y, scenarios: [{cause: leak, measures: [bund]}]}}
            """
        );
        return GatewayFile
            .Read(
                folder.Write(
                    "gateway.yaml",
                    $$"""
                    format: 1
                    plant: plant.yaml
                    data: data
                    devices:
                      plc: {modbus: "tcp://127.0.0.1:{{port}}"}
                    signals:
                      {{string.Join("\n  ", signals)}}
                    """
                )
            )
            .Gateway;
    }
}
