using SisEdge.Core.Conditions;

namespace SisEdge.Core.Tests.Conditions;

public class ConditionTests
{
    private static readonly string[] Signals = ["a", "b.1", "c-2", "d_3"];

    [Theory]
    [InlineData("on or on and off", true)]
    [InlineData("(on or on) and off", false)]
    [InlineData("not off and off", false)]
    [InlineData("NOT level>=80", false)]
    [InlineData("level > -1.5e+2 and level <> 3 and 80 = level", true)]
    [InlineData("on == true and off != true", true)]
    [InlineData("off and lost", false)]
    [InlineData("on or lost", true)]
    [InlineData("on and lost", null)]
    [InlineData("not lost", null)]
    [InlineData("level < broken", null)]
    public void A_condition_is_true_false_or_unknown(string text, bool? truth) =>
        Assert.Equal(
            truth,
            Condition
                .Parse(text)
                .Evaluate(id =>
                    id switch
                    {
                        "on" => 1,
                        "off" => 0,
                        "level" => 80,
                        "broken" => double.NaN,
                        _ => null,
                    }
                )
        );

    [Fact]
    public void A_closing_for_gives_the_hold_and_each_signal_is_listed_once()
    {
        var condition = Condition.Parse("a and not (b or a) for 1.5 min");

        Assert.Equal(TimeSpan.FromSeconds(90), condition.Hold);
        Assert.Equal(["a", "b"], condition.Signals);
    }

    [Theory]
    [InlineData("", "found the end")]
    [InlineData("a && b", "as words")]
    [InlineData("a > 1,5", "with a point")]
    [InlineData("(a", "expected ')'")]
    [InlineData("a for 10", "no unit")]
    [InlineData("a for 10s and b", "must end the condition")]
    [InlineData("1 < a < 3", "found '<'")]
    [InlineData("1 < 2", "reads no signal")]
    [InlineData("a > NaN", "a finite number")]
    public void A_mistake_is_explained(string text, string words)
    {
        Assert.False(Condition.TryParse(text, out _, out var problem));
        Assert.Contains(words, problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("(", 3000)]
    [InlineData("not ", 900)]
    [InlineData("a or ", 100_000)]
    public void Depth_and_length_have_limits(string piece, int times) =>
        Assert.False(Condition.TryParse(string.Concat(Enumerable.Repeat(piece, times)) + "a", out _, out _));

    [Fact]
    public void Any_text_is_either_read_or_explained()
    {
        string[] pieces =
        [
            .. Signals,
            "and",
            "or",
            "not",
            "for",
            "(",
            ")",
            "<",
            ">=",
            "=",
            "!",
            "1",
            "1e999",
            "-",
            "+",
            ".",
            "10s",
            "9e99y",
            " ",
            " ",
            " ",
            "\0",
            "é",
            "\ud800",
            "−1",
            ",",
        ];
        var random = new Random(11);
        var read = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var text = string.Join(round % 2 == 0 ? " " : "", random.GetItems(pieces, random.Next(1, 8)));
            if (Condition.TryParse(text, out var condition, out var problem))
            {
                read++;
                Assert.NotNull(condition.Evaluate(_ => 1));
            }
            else
            {
                Assert.NotEmpty(problem);
            }
        }

        Assert.InRange(read, 500, 19_000);
    }

    [Fact]
    public void A_random_expression_written_with_the_fewest_brackets_keeps_its_meaning()
    {
        var random = new Random(12);
        for (var round = 0; round < 5000; round++)
        {
            var values = Signals.ToDictionary(
                id => id,
                _ => random.Next(4) is < 3 and var value ? value : (double?)null
            );
            var (text, truth) = Grow(random, values, depth: 4, binding: 0);

            Assert.Equal((text, truth), (text, Condition.Parse(text).Evaluate(id => values[id])));
        }
    }

    /// <param name="binding">Of the operator around it: 0 for "or", 1 for "and", 2 for "not".</param>
    private static (string Text, bool? Truth) Grow(
        Random random,
        Dictionary<string, double?> values,
        int depth,
        int binding
    )
    {
        var kind = depth == 0 ? 3 : random.Next(4);
        if (kind == 3)
        {
            var id = Signals[random.Next(Signals.Length)];
            (string Text, bool Truth)[] tests =
            [
                (id, values[id] != 0),
                ($"{id}<1", values[id] < 1),
                ($"1 <= {id}", values[id] >= 1),
                ($"{id} = 2", values[id] == 2),
            ];
            var (written, holds) = tests[random.Next(tests.Length)];
            return (written, values[id] is null ? null : holds);
        }

        var (left, right) = (Grow(random, values, depth - 1, kind), Grow(random, values, depth - 1, kind));
        var (text, truth) = kind switch
        {
            0 => ($"{left.Text} or {right.Text}", left.Truth | right.Truth),
            1 => ($"{left.Text} and {right.Text}", left.Truth & right.Truth),
            _ => ($"not {left.Text}", !left.Truth),
        };
        return (kind < binding ? $"({text})" : text, truth);
    }
}
