using System.Text;
using System.Text.Json;
using CsCheck;
using SisEdge.Core;
using SisEdge.Scada.Commands;

namespace SisEdge.Scada.Tests;

public sealed class CommandParserTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private const string Whole = """
        {"id": "wo-1", "type": "test_failed", "subject": "S3", "by": "équipe de nuit", "note": null, "parts": ["valves"],
         "failed_channels": 1, "seconds": 4.5, "at": "2026-03-01T14:30:00", "bypass": ["D3"], "for": "8h"}
        """;

    [Fact]
    public void Every_kind_of_value_is_read_and_a_time_without_an_offset_is_utc()
    {
        Assert.True(CommandParser.TryParse(Encoding.UTF8.GetBytes("\uFEFF" + Whole), out var command, out _));

        Assert.Equal(
            ("équipe de nuit", "valves", 1, 4.5, "8h"),
            (command.By, command.Parts![0], command.FailedChannels, command.Seconds, command.For)
        );
        Assert.Equal(new DateTimeOffset(2026, 3, 1, 14, 30, 0, TimeSpan.Zero), command.At);
    }

    [Theory]
    [InlineData("test_passed S3", null, "not a JSON object")]
    [InlineData("[]", null, "not a JSON object")]
    [InlineData("null", null, "not a JSON object")]
    [InlineData("""{"id": "a"} {"id": "b"}""", null, "not a JSON object")]
    [InlineData("""{"id": "a", "by": "\ud800"}""", "a", "in UTF-8")]
    [InlineData("""{"id": "a", "part": ["valves"]}""", "a", "'part' is not a key")]
    [InlineData("""{"id": "a", "subject": "S2", "subject": "S3"}""", "a", "'subject' is given twice")]
    [InlineData("""{"id": 7}""", null, "'id' must be text")]
    [InlineData("""{"id": "a", "parts": [null]}""", "a", "'parts' must be a list")]
    [InlineData("""{"id": "a", "failed_channels": 1.5}""", "a", "a whole number")]
    [InlineData("""{"id": "a", "seconds": 1e999}""", "a", "'seconds' must be a number")]
    [InlineData("""{"id": "a", "at": "yesterday"}""", "a", "a time such as")]
    public void A_malformed_command_is_refused_with_its_id_and_a_remedy(string text, string? id, string expected)
    {
        Assert.False(CommandParser.TryParse(Encoding.UTF8.GetBytes(text), out _, out var refusal));

        Assert.Equal((id, false), (refusal.Id, refusal.Ok));
        Assert.Contains(expected, refusal.Message);
    }

    [Fact]
    public void No_command_that_was_cut_short_is_taken()
    {
        var whole = Encoding.UTF8.GetBytes(Whole);

        Assert.All(Enumerable.Range(0, whole.Length), length =>
            Assert.False(CommandParser.TryParse(whole.AsMemory(0, length), out _, out _))
        );
    }

    [Fact]
    public void Damaged_commands_give_a_sound_command_or_a_refusal()
    {
        var whole = Encoding.UTF8.GetBytes(Whole);

        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Int[0, 4], Gen.Byte.Array[0, 3])
            .Array[1, 3]
            .Sample(
                edits =>
                    IsHandled(
                        edits.Aggregate(whole, (bytes, edit) =>
                            [.. bytes.Take(edit.Item1), .. edit.Item3, .. bytes.Skip(edit.Item1 + edit.Item2)]
                        )
                    ),
                seed: Seed,
                iter: 20_000,
                threads: 1
            );
    }

    [Fact]
    public void Any_value_under_any_key_gives_a_sound_command_or_a_refusal()
    {
        var key = Gen.OneOfConst([
            .. CoreJson.Compact.Command.Properties.Select(property => property.Name),
            "",
            "ID",
            @"\udc00",
        ]);
        var value = Gen.OneOfConst(
            "null",
            "true",
            "-0",
            "1e999",
            "99999999999",
            "\"\"",
            "\"x\"",
            "\"\\ud800\"",
            "\"\\u0000\"",
            "[]",
            "[null]",
            "[\"\\udc00\"]",
            "[[1]]",
            "{}",
            "\"0001-01-01T00:00:00+14:00\"",
            "\"9999-12-31T23:59:59-14:00\"",
            "\"0001-01-01\"",
            new string('[', 200) + new string(']', 200)
        );

        Gen.Select(key, value, (name, text) => $"\"{name}\": {text}")
            .Array[0, 4]
            .Sample(
                members => IsHandled(Encoding.UTF8.GetBytes($"{{{string.Join(',', members)}}}")),
                seed: Seed,
                iter: 10_000,
                threads: 1
            );
    }

    private static bool IsHandled(byte[] payload) =>
        CommandParser.TryParse(payload, out var command, out var refusal)
            ? double.IsFinite(command.Seconds ?? 0)
                && (command.Parts ?? []).All(part => part is not null)
                && JsonSerializer.Serialize(command, CoreJson.Compact.Command).Length > 0
            : !refusal.Ok && JsonSerializer.Serialize(refusal, CoreJson.Compact.CommandResult).Length > 0;
}
