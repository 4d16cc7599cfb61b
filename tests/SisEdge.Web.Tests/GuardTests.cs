using System.Net;

namespace SisEdge.Web.Tests;

public class GuardTests
{
    private const string Repair = """{"type": "repair", "subject": "S3", "by": "night-shift"}""";
    private static readonly (string, string) WithToken = ("Authorization", "Bearer " + Served.Token);

    [Fact]
    public async Task A_record_with_the_token_reaches_the_service_as_from_the_web()
    {
        await using var served = await Served.Start();

        Assert.Equal(HttpStatusCode.OK, (await served.Post("/api/record", Repair, WithToken)).Status);
        var (command, source) = Assert.Single(served.Submitted);
        Assert.Equal(("repair", "S3", "night-shift", "web"), (command.Type, command.Subject, command.By, source));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Bearer ")]
    [InlineData("Bearer a-token-for-the-test")]
    [InlineData("Basic " + Served.Token)]
    public async Task A_record_without_the_right_token_is_refused(string authorization)
    {
        await using var served = await Served.Start();

        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await served.Post("/api/record", Repair, ("Authorization", authorization))).Status
        );
        Assert.Empty(served.Submitted);
    }

    [Fact]
    public async Task Without_a_configured_token_recording_is_refused_with_the_remedy()
    {
        await using var served = await Served.Start(settings: Served.OnLoopback with { Token = null });

        var (status, body) = await served.Post("/api/record", Repair, ("Authorization", "Bearer "));

        Assert.Equal(HttpStatusCode.Forbidden, status);
        Assert.Contains("token_file", body);
        Assert.Empty(served.Submitted);
    }

    [Theory]
    [InlineData("Origin", "http://elsewhere.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("Host", "elsewhere.example")]
    [InlineData("Host", "localhost.elsewhere.example")]
    [InlineData("Host", "192.0.2.1")]
    public async Task A_request_from_another_site_or_for_another_host_is_refused(string header, string value)
    {
        await using var served = await Served.Start();

        Assert.Equal(
            HttpStatusCode.Forbidden,
            (await served.Post("/api/record", Repair, WithToken, (header, value))).Status
        );
        Assert.Equal(HttpStatusCode.Forbidden, (await served.Get("/metrics", (header, value))).Status);
        Assert.Empty(served.Submitted);
    }

    [Theory]
    [InlineData("localhost:8080")]
    [InlineData("[::1]:8080")]
    [InlineData("Gateway.Example")]
    public async Task The_gateway_answers_to_its_own_names(string host)
    {
        await using var served = await Served.Start(settings: Served.OnLoopback with { Hosts = ["gateway.example"] });

        Assert.Equal(HttpStatusCode.OK, (await served.Get("/metrics", ("Host", host))).Status);
    }

    [Fact]
    public async Task A_link_from_another_site_may_be_followed()
    {
        await using var served = await Served.Start();

        Assert.Equal(
            HttpStatusCode.OK,
            (await served.Get("/metrics", ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document"))).Status
        );
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/healthz")]
    [InlineData("/metrics")]
    [InlineData("/api/advice")]
    [InlineData("/api/events")]
    public async Task Off_loopback_reading_needs_the_token(string path)
    {
        await using var served = await Served.Start(settings: Served.OnNetwork);

        Assert.Equal(HttpStatusCode.Unauthorized, (await served.Get(path)).Status);
        Assert.NotEqual(HttpStatusCode.Unauthorized, (await served.Get(path, WithToken)).Status);
    }

    [Theory]
    [InlineData("""{"type": "test_passed", "subject": "S3", "by": "night-shift", "part": ["valve"]}""", "$.part")]
    [InlineData("""{"subject": "S3", "subject": "D3"}""", "$.subject")]
    [InlineData("""{"seconds": "soon"}""", "$.seconds")]
    [InlineData("null", "malformed")]
    [InlineData("", "malformed")]
    public async Task A_record_that_could_be_misread_is_refused_with_the_place(string json, string said)
    {
        await using var served = await Served.Start();

        var (status, body) = await served.Post("/api/record", json, WithToken);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(said, body);
        Assert.Empty(served.Submitted);
    }

    [Fact]
    public async Task A_body_that_is_too_large_or_not_json_is_refused()
    {
        await using var served = await Served.Start();
        var form = new HttpRequestMessage(HttpMethod.Post, "/api/record") { Content = new StringContent(Repair) };

        Assert.Equal(HttpStatusCode.UnsupportedMediaType, (await served.Send(form, WithToken)).Status);
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (await served.Post("/api/record", Repair + new string(' ', 20_000), WithToken)).Status
        );
        Assert.Empty(served.Submitted);
    }
}
