using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Scada.Commands;
using SisEdge.Scada.Publishing;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed partial class SchemaTests
{
    [Theory]
    [InlineData("status", typeof(StatusMessage))]
    [InlineData("advice", typeof(Advice))]
    [InlineData("rates", typeof(RatesMessage))]
    [InlineData("signals", typeof(SignalsMessage))]
    [InlineData("events", typeof(PlantEvent))]
    [InlineData("cmd", typeof(Command))]
    [InlineData("cmd/result", typeof(CommandResult))]
    public void Each_topics_schema_says_what_the_code_does(string topic, Type payload)
    {
        var shipped = File.ReadAllText(PathOf(topic));
        var options = payload == typeof(StatusMessage) ? ScadaJson.Compact.Options : CoreJson.Compact.Options;

        var expected = new SchemaWriter(payload, options, JsonNode.Parse(shipped)!).Write();

        var fresh = Path.Combine(
            Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "schemas")).FullName,
            Path.GetFileName(PathOf(topic))
        );
        File.WriteAllText(fresh, expected);
        Assert.True(expected == shipped, $"The payload has changed. If that is meant: cp {fresh} {PathOf(topic)}");
        Assert.True(MetaSchemas.Draft202012.Evaluate(JsonNode.Parse(shipped)).IsValid);
    }

    [Fact]
    public async Task What_goes_over_the_wire_fits_its_schema_and_an_empty_object_does_not()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        service.Settings = service.Settings with { Commands = true };
        service.Answer = command =>
            Task.FromResult(
                new CommandResult(
                    command.Id,
                    true,
                    "Tolerable.",
                    WhatIf: new(
                        true,
                        ["Tolerable."],
                        [new("fire", 1e-5, 1e-6, 2e-6, null, null)],
                        service.Feed.Current!.Advice
                    )
                )
            );
        service.Store();
        await service.StartJson().Logs("publishing");
        await screen.PublishAsync(Service.Topic + "/cmd", """{"id": "q", "type": "what_if", "subject": "S3"}""");
        await screen.First("cmd/result");

        Assert.Equal(7, screen.All.DistinctBy(message => message.Topic).Count());
        Assert.All(screen.All, message =>
            Assert.Equal((true, false), (Fits(message.Leaf(), message.Text), Fits(message.Leaf(), "{}")))
        );
    }

    [Fact]
    public void The_manuals_commands_fit_the_schema_and_are_taken()
    {
        var commands = ExampleCommand()
            .Matches(File.ReadAllText(Repository.File("docs/mqtt.md")))
            .Select(match => match.Value)
            .ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command =>
            Assert.True(
                Fits("cmd", command) && CommandParser.TryParse(Encoding.UTF8.GetBytes(command), out _, out _),
                command
            )
        );
    }

    private static string PathOf(string topic) =>
        Repository.File($"schemas/mqtt/{topic.Replace('/', '-')}.schema.json");

    private static bool Fits(string topic, string payload)
    {
        var options = new EvaluationOptions { RequireFormatValidation = true };
        options.SchemaRegistry.Register(JsonSchema.FromFile(PathOf("advice")));
        return JsonSchema.FromFile(PathOf(topic)).Evaluate(JsonNode.Parse(payload), options).IsValid;
    }

    [GeneratedRegex("""\{"id": "[^"]+", "type"[^}]+\}""")]
    private static partial Regex ExampleCommand();
}
