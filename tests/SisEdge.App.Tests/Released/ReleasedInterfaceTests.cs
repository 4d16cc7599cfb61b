using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SisEdge.App.Tests.Survival;
using SisEdge.Core;

namespace SisEdge.App.Tests.Released;

/// <summary>What users' programs rely on may grow, but nothing may go.</summary>
public sealed partial class ReleasedInterfaceTests
{
    [Fact]
    public void Core_keeps_its_public_types_and_members() =>
        new ReleasedNames("core-api").AssertKept(PublicApi.Of(Assembly.Load("SisEdge.Core")));

    [Fact]
    public async Task Every_command_keeps_its_arguments_and_flags()
    {
        var overview = await Site.Succeed("--help");
        var commands = FirstWord().Matches(overview[overview.IndexOf("Commands:", StringComparison.Ordinal)..]);
        var names = await Task.WhenAll(commands.Select(command => NamesInHelp(command.Value)));
        new ReleasedNames("commands").AssertKept(names.SelectMany(each => each));
    }

    [Fact]
    public void The_schemas_keep_their_keys_and_values() =>
        new ReleasedNames("schemas").AssertKept(
            Directory
                .GetFiles(Repository.File("schemas"), "*.schema.json", SearchOption.AllDirectories)
                .SelectMany(file =>
                    JsonMembers.AllowedBy(Path.GetFileName(file).Split('.')[0], JsonNode.Parse(File.ReadAllText(file))!)
                )
        );

    [Fact]
    public void The_published_types_keep_their_json_members() =>
        new ReleasedNames("json-types").AssertKept(
            JsonMembers.WrittenBy(
                CoreJson.Compact,
                [
                    "Advice",
                    "Assessment",
                    "Command",
                    "CommandResult",
                    "PlantEvent",
                    "RatesMessage",
                    "SignalsMessage",
                    "TrendPoint",
                    "WhatIfAnswer",
                ]
            )
        );

    [Fact]
    public async Task The_commands_keep_the_members_of_their_json()
    {
        using var copy = Fixture.Copy(Fixture.TankFarm);
        var gateway = copy.File("gateway.yaml");
        var fuelSupply = Repository.File("tests/fixtures/format-1/plant.yaml");
        string[][] runs =
        [
            ["evaluate", gateway],
            ["optimize", gateway, "--frontier", "--frontier-steps", "3"],
            ["optimize", fuelSupply, "--from-scratch", "--alternatives", "1"],
            ["optimize", fuelSupply, "--from-scratch", "--budget", "100"],
            ["optimize", fuelSupply, "--from-scratch", "--method", "cross-entropy", "--convergence"],
            ["what-if", gateway, "--bypass", "T1.TRIP", "--for", "8h"],
            ["history", gateway],
            ["replay", gateway],
            ["record", gateway, "test_passed", "T1.TRIP", "--by", "test", "--id", "WO-100"],
        ];

        var members = new List<string>();
        foreach (var arguments in runs)
        {
            var (exit, output, error) = await Executable.Run([.. arguments, "--json"]);
            Assert.True(exit is 0 or 1 && output != "", error);
            members.AddRange(JsonMembers.In(arguments[0], JsonNode.Parse(output)));
        }

        new ReleasedNames("json-output").AssertKept(members);
    }

    private static async Task<IEnumerable<string>> NamesInHelp(string command)
    {
        var help = await Site.Succeed(command, "--help");
        var usage = help.Split('\n').First(line => line.StartsWith($"  sisedge {command}", StringComparison.Ordinal));
        var neededArguments = usage.Split(' ').Count(word => word.StartsWith('<'));
        var flags = Flag().Matches(help).Select(flag => $"{command} {flag.Value}");
        var neededFlags = RequiredFlag().Matches(help).Select(flag => flag.Value);

        // A command may come to need fewer arguments and flags, but never more.
        var enough = Enumerable
            .Range(neededArguments, 4 - neededArguments)
            .Select(n => $"{command} needs at most {n} arguments");
        return
        [
            .. flags,
            .. enough,
            .. flags.Except(neededFlags.Select(flag => $"{command} {flag}")).Select(flag => $"{flag} is optional"),
        ];
    }

    [GeneratedRegex(@"(?<=^  )[a-z][a-z-]+", RegexOptions.Multiline)]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"(?<=^  (-\S+, )*)--?[a-z][a-z-]*", RegexOptions.Multiline)]
    private static partial Regex Flag();

    [GeneratedRegex(@"(?<=^  )--[a-z-]+(?=.*\(REQUIRED\))", RegexOptions.Multiline)]
    private static partial Regex RequiredFlag();
}
