using SisEdge.Core.Plants;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

/// <summary>Reads <c>requires</c> and <c>excludes</c>, and checks them once every measure is known.</summary>
internal sealed class MeasureLinks(IdSet ids)
{
    private readonly List<Link> links = [];

    /// <param name="option">The index of the option that states them, or null if the measure does.</param>
    public List<MeasureReference> Read(Value? list, string measure, int? option)
    {
        List<MeasureReference> references = [];
        foreach (var item in list?.Items() ?? [])
        {
            if (
                item.Text() is not { } text
                || MeasureReference.Parse(text) is var other && ids.Resolve(item, other.Measure) is null
            )
            {
                continue;
            }

            if (other.Measure == measure)
            {
                item.Error("a measure cannot name itself, and its options exclude each other anyway; remove this");
                continue;
            }

            references.Add(other);
            links.Add(new(item, measure, option, other, Required: list!.Key == "requires"));
        }

        return [.. references.Distinct()];
    }

    public void Check(Section<Measure> measures)
    {
        var required = links
            .Where(link => link.Required)
            .Select(link => (link.Measure, link.Option, link.Other))
            .ToHashSet();
        foreach (var (where, id, option, other, isRequired) in links)
        {
            var (measure, target) = (measures[id], measures[other.Measure]);
            if (other.Option is { } name && target.IndexOfOption(name) < 0)
            {
                var remedy = where.Problems.Suggest(
                    name,
                    target.Options.Select(o => o.Id).OfType<string>(),
                    $"name one that it has, or write '{target.Id}' alone"
                );
                where.Error($"'{target.Id}' has no option {Problems.Quote(name)}; {remedy}");
                continue;
            }

            var applies = measure.Installed is not null && (option is null || option == measure.Installed);
            var present =
                target.Installed is { } built && (other.Option is null || other.Option == target.Options[built].Id);
            if (!isRequired && required.Contains((id, option, other)))
            {
                where.Error($"'{other}' is both required and excluded; remove one of the two");
            }
            else if (applies && isRequired && !present)
            {
                where.Error(
                    $"'{id}' is installed, but '{other}', which it requires, is not; mark that as installed, "
                        + "or remove the requirement"
                );
            }
            else if (applies && !isRequired && present)
            {
                where.Error(
                    $"'{id}' and '{other}' exclude each other, but both are installed; correct 'installed', "
                        + "or remove the exclusion"
                );
            }
        }
    }

    private sealed record Link(Value Where, string Measure, int? Option, MeasureReference Other, bool Required);
}
