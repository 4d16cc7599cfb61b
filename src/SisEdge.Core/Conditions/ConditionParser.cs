using System.Globalization;
using SisEdge.Core.Units;

namespace SisEdge.Core.Conditions;

/// <summary>Recursive descent. "not" binds tighter than "and", and "and" tighter than "or".</summary>
internal sealed class ConditionParser(string text)
{
    private const int MaxLength = 4000;
    private const int MaxDepth = 32;

    private readonly List<string> signals = [];
    private string token = "";
    private int position;

    public Condition Parse()
    {
        if (text.Length > MaxLength)
        {
            throw new FormatException(
                $"the condition is longer than {MaxLength} characters; combine signals in the PLC instead"
            );
        }

        Advance();
        var expression = Join("or", depth: 0);
        var hold = TimeSpan.Zero;
        if (Is("for"))
        {
            if (!Quantity.TryParseDuration(text[position..].Trim(), out hold, out var problem))
            {
                throw new FormatException($"'for' and a duration must end the condition, but {problem}");
            }
        }
        else if (token.Length > 0)
        {
            throw Unexpected("'and', 'or', 'for' or the end");
        }

        return signals.Count > 0
            ? new Condition(text, expression, [.. signals.Distinct()], hold)
            : throw new FormatException($"'{text}' reads no signal; name one from the gateway file");
    }

    private static bool IsWordCharacter(char c) => char.IsLetterOrDigit(c) || c is '.' or '_' or '-' or '+';

    private static bool IsOperatorCharacter(char c) => c is '<' or '>' or '=' or '!';

    private Expression Join(string word, int depth)
    {
        List<Expression> parts = [];
        do
        {
            parts.Add(word == "or" ? Join("and", depth) : Factor(depth));
        } while (Take(word));
        return parts.Count == 1 ? parts[0] : new Junction(All: word == "and", [.. parts]);
    }

    private Expression Factor(int depth)
    {
        if (depth > MaxDepth)
        {
            throw new FormatException($"the condition is nested more than {MaxDepth} deep; simplify it");
        }

        if (Take("not"))
        {
            return new Negation(Factor(depth + 1));
        }

        if (Take("("))
        {
            var inner = Join("or", depth + 1);
            return Take(")") ? inner : throw Unexpected("')'");
        }

        var left = Operand();
        Func<double, double, bool>? holds = token switch
        {
            "<" => (a, b) => a < b,
            "<=" => (a, b) => a <= b,
            ">" => (a, b) => a > b,
            ">=" => (a, b) => a >= b,
            "=" or "==" => (a, b) => a == b,
            "!=" or "<>" => (a, b) => a != b,
            _ => null,
        };
        if (holds is null)
        {
            return left.Signal is null
                ? throw Unexpected("a comparison such as '>'")
                : new Comparison(left, (a, b) => a != b, default);
        }

        Advance();
        return new Comparison(left, holds, Operand());
    }

    private Operand Operand()
    {
        if (token.Length == 0 || !IsWordCharacter(token[0]) || Is("and") || Is("or") || Is("not") || Is("for"))
        {
            throw Unexpected("a signal or a number");
        }

        Operand operand;
        if (Is("true") || Is("false"))
        {
            operand = new(null, Is("true") ? 1 : 0);
        }
        else if (double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            operand = double.IsFinite(number) ? new(null, number) : throw Unexpected("a finite number");
        }
        else
        {
            operand = token.Contains('+') ? throw Unexpected("a signal or a number") : new(token, 0);
            signals.Add(token);
        }

        Advance();
        return operand;
    }

    private bool Is(string word) => token.Equals(word, StringComparison.OrdinalIgnoreCase);

    private bool Take(string word)
    {
        var found = Is(word);
        if (found)
        {
            Advance();
        }

        return found;
    }

    private void Advance()
    {
        SkipWhile(char.IsWhiteSpace);
        var start = position;
        if (position < text.Length)
        {
            var first = text[position++];
            SkipWhile(
                IsWordCharacter(first) ? IsWordCharacter
                : IsOperatorCharacter(first) ? IsOperatorCharacter
                : _ => false
            );
        }

        token = text[start..position];
    }

    private void SkipWhile(Func<char, bool> matches)
    {
        while (position < text.Length && matches(text[position]))
        {
            position++;
        }
    }

    private FormatException Unexpected(string wanted)
    {
        var remedy = token switch
        {
            "," => "; write decimals with a point",
            "&" or "|" or "!" => "; write 'and', 'or' and 'not' as words",
            _ => "",
        };
        return new(
            $"in '{text}', expected {wanted} but found {(token.Length == 0 ? "the end" : $"'{token}'")}{remedy}"
        );
    }
}
