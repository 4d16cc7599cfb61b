namespace SisEdge.Web.Tests;

internal static class Plants
{
    /// <summary>Each hazard has one cause and four measures. The first is installed, and one more is needed.</summary>
    public static string Generated(int hazards, string name = "Unit")
    {
        var quoted = $"'{name.Replace("'", "''")}'";
        string Each(int count, Func<int, string> line) =>
            string.Join('\n', Enumerable.Range(0, count).Select(i => "  " + line(i)));
        return $$"""
            format: 1
            id: generated
            name: {{quoted}}
            causes:
            {{Each(hazards, h => $"C{h}: {{name: {quoted}, rate: 0.1/y}}")}}
            measures:
            {{Each(hazards * 4, m =>
                $"M{m}: {{name: {quoted}, cost: {10 + (m % 7)}, pfd: 0.1, test_interval: 1y, installed: {(m % 4 == 0 ? "true" : "false")}}}"
            )}}
            hazards:
            {{Each(hazards, h =>
                $"H{h}: {{name: {quoted}, target: 2e-3/y, scenarios: [{{cause: C{h}, measures: [M{4 * h}, M{(4 * h) + 1}, M{(4 * h) + 2}, M{(4 * h) + 3}]}}]}}"
            )}}
            """;
    }
}
