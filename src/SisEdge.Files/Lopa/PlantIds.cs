using SisEdge.Core.Plants;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Finds the entry of a plant file that a sheet means, though it may have been renamed there with 'was'.
/// </summary>
internal sealed class PlantIds<T>
    where T : Entry
{
    private readonly Section<T> section;
    private readonly Dictionary<string, T> byOtherId = new(StringComparer.OrdinalIgnoreCase);

    public PlantIds(Section<T> section)
    {
        this.section = section;
        foreach (var entry in section)
        {
            foreach (var id in entry.Was.Append(entry.Id))
            {
                byOtherId.TryAdd(id, entry);
            }
        }
    }

    public T? Find(string id) => section.Find(id) ?? byOtherId.GetValueOrDefault(id);
}
