using SisEdge.Files.Input;

namespace SisEdge.Files.Yaml;

/// <summary>
/// A mapping with a fixed set of keys. Any other key is reported, since a misspelt one would change a figure.
/// </summary>
internal sealed class Fields
{
    private readonly Value owner;
    private readonly List<Value> given = [];
    private readonly List<string> misspelt = [];

    public Fields(Value owner, IReadOnlyList<Pair> pairs, string[] known)
    {
        this.owner = owner;
        foreach (var pair in pairs)
        {
            var value = owner.Child(pair);
            if (known.Contains(value.Key))
            {
                given.Add(value);
            }
            else
            {
                owner.ErrorAt(pair.Key.Line, Unknown(value, known));
            }
        }
    }

    public Value? this[string key]
    {
        get
        {
            foreach (var value in given)
            {
                if (value.Key == key)
                {
                    return value;
                }
            }

            return null;
        }
    }

    public bool Has(string key) => this[key] is not null;

    public Value? Require(string key, string example)
    {
        if (!Has(key))
        {
            Missing(key, $"'{key}' is missing; add it, as in '{key}: {example}'");
        }

        return this[key];
    }

    /// <summary>Reports a missing key, unless its misspelling has been reported already.</summary>
    public void Missing(string key, string message)
    {
        if (!misspelt.Contains(key) && owner.Node is MapNode or ScalarNode { IsEmpty: true })
        {
            owner.Error(message);
        }
    }

    /// <summary>Reports each of these keys that is given.</summary>
    public void Refuse(string message, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            this[key]?.Error(message);
        }
    }

    /// <summary>Reports <paramref name="key"/> if it is given without the other.</summary>
    public void Needs(string key, string other)
    {
        if (!Has(other) && !misspelt.Contains(other))
        {
            this[key]?.Error($"it needs '{other}' beside it; add that, or remove '{key}'");
        }
    }

    private string Unknown(Value value, string[] known)
    {
        if (
            known.FirstOrDefault(key => key is "password_file" or "token_file") is { } fromFile
            && fromFile[..^"_file".Length] is var secret
            && value.Key.StartsWith(secret, StringComparison.OrdinalIgnoreCase)
        )
        {
            misspelt.Add(fromFile);
            return $"unknown key: a {secret} does not belong in this file; use '{secret}_file' or '{secret}_env'";
        }

        var unknown = $"unknown key {Problems.Quote(value.Key)}";
        if (owner.Problems.Nearest(value.Key, known) is { } nearest)
        {
            misspelt.Add(nearest);
            return $"{unknown}; did you mean '{nearest}'?";
        }

        return value.IsEmpty
            ? $"{unknown}, with no value; inside {{ }} write decimals with a point, a space after each colon, "
                + "and text with a comma in quotes"
            : $"{unknown}; the keys here are {string.Join(", ", known)}";
    }
}
