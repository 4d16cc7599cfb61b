using System.Net;
using System.Text.Json;

namespace SisEdge.Web.Tests;

public class ApiTests
{
    [Fact]
    public async Task The_api_gives_the_figures_of_the_pages()
    {
        await using var served = await Served.Start(Story.FuelSupply().Pass(12).Record("failure", "PD.H"));

        Assert.Equal("D4", (await Json(served, "/api/advice")).GetProperty("add")[0].GetString());
        Assert.False((await Json(served, "/api/assessment")).GetProperty("hazards")[0].GetProperty("met").GetBoolean());
        Assert.Equal(1, (await Json(served, "/api/rates")).GetProperty("causes")[1].GetProperty("failures").GetInt32());
        Assert.Equal(
            "good",
            (await Json(served, "/api/signals")).GetProperty("signals")[0].GetProperty("quality").GetString()
        );
        Assert.Equal(
            "PD.H",
            (await Json(served, "/api/events?type=failure")).GetProperty("events")[0].GetProperty("subject").GetString()
        );
        Assert.Equal(
            2,
            (await Json(served, "/api/trend?from=2026-03-01T06:00Z")).GetProperty("points").GetArrayLength()
        );
        Assert.Equal(
            0,
            (await Json(served, "/api/frontier"))
                .GetProperty("frontier")
                .GetProperty("steps")[0]
                .GetProperty("cost")
                .GetDouble()
        );
        Assert.NotEqual(
            0,
            (await Json(served, "/api/convergence?from=scratch")).GetProperty("convergence").GetArrayLength()
        );
        Assert.InRange(
            (await Json(served, "/api/outlook")).GetProperty("hazards")[0].GetProperty("probability_met").GetDouble(),
            0.1,
            0.9
        );
    }

    [Fact]
    public async Task A_what_if_needs_no_token_and_a_wrong_id_is_named()
    {
        await using var served = await Served.Start(Story.FuelSupply());

        var (_, answer) = await served.Post("/api/what-if", """{"bypass": ["S3"], "for": "8h"}""");
        var (status, refusal) = await served.Post("/api/what-if", """{"bypass": ["S9"]}""");

        Assert.False(JsonElement.Parse(answer).GetProperty("tolerable").GetBoolean());
        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains("S9", refusal);
    }

    [Fact]
    public async Task Health_follows_the_gateway_and_not_the_plant()
    {
        await using var served = await Served.Start();
        var story = Story.FuelSupply().Record("fault", "S3");
        async Task<(HttpStatusCode, string?)> Health() =>
            await served.Get("/healthz") is var reply
                ? (reply.Status, JsonElement.Parse(reply.Body).GetProperty("status").GetString())
                : default;

        Assert.Equal((HttpStatusCode.ServiceUnavailable, "starting"), await Health());
        served.Feed.Publish(story.State());
        Assert.Equal((HttpStatusCode.OK, "ok"), await Health());
        served.Feed.Publish(story.State(blind: true));
        Assert.Equal((HttpStatusCode.OK, "degraded"), await Health());
        served.Time.Advance(TimeSpan.FromSeconds(6));
        Assert.Equal((HttpStatusCode.ServiceUnavailable, "stalled"), await Health());
    }

    [Fact]
    public async Task A_stalled_service_gives_no_figures_to_programs()
    {
        await using var served = await Served.Start(Story.FuelSupply());
        Assert.Contains("sisedge_hazard_met{hazard=\"fire\"} 1\n", (await served.Get("/metrics")).Body);

        served.Time.Advance(TimeSpan.FromSeconds(6));

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await served.Get("/api/advice")).Status);
        Assert.Equal(
            ["sisedge_up 0"],
            (await served.Get("/metrics"))
                .Body.Split('\n')
                .Where(line => line.StartsWith("sisedge", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task Metrics_vouch_for_nothing_that_rests_on_a_missing_signal()
    {
        await using var served = await Served.Start();

        served.Feed.Publish(Story.FuelSupply().State(blind: true));

        var lines = (await served.Get("/metrics")).Body.Split('\n');
        Assert.Contains("sisedge_hazard_met{hazard=\"fire\"} 0", lines);
        Assert.Contains("sisedge_measure_working{measure=\"S3\"} 0", lines);
        Assert.Contains("sisedge_measure_working{measure=\"D3\"} 1", lines);
    }

    [Fact]
    public async Task Faults_can_be_switched_only_in_the_demo()
    {
        var active = false;
        await using var demo = await Served.Start(
            Story.FuelSupply(),
            demo: new(() => [new("overheat", "Pump overheats", active)], (_, on) => active = on)
        );
        await using var real = await Served.Start(Story.FuelSupply());
        const string Overheat = """{"id": "overheat", "active": true}""";

        Assert.Equal(HttpStatusCode.NotFound, (await real.Post("/api/demo/faults", Overheat)).Status);
        Assert.DoesNotContain("data-fault", (await real.Open("/")).Html);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await demo.Post("/api/demo/faults", """{"id": "flood", "active": true}""")).Status
        );
        Assert.False(active);
        await demo.Post("/api/demo/faults", Overheat);
        Assert.Contains("aria-checked='true' data-fault='overheat'", (await demo.Open("/")).Html);
    }

    private static async Task<JsonElement> Json(Served served, string path) =>
        JsonElement.Parse((await served.Open(path)).Html);
}
