using System.Globalization;
using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Simulator.Plants;

namespace SisEdge.Simulator.Scripts;

/// <summary>Reads a script line by line, and reports all its problems at once.</summary>
internal sealed class ScriptParser(string file, string defaultPlant)
{
    private const int MostProblems = 20;
    private const int LongestLine = 200;
    private const string Forms =
        "Write 'plant NAME', 'speed N', or a time and then 'set FAULT', 'clear FAULT' or 'speed N', "
        + "as in '12h set overheat'.";

    private readonly List<ScriptStep> steps = [];
    private readonly PlantKind fallback = PlantKind.Named(defaultPlant);
    private PlantKind? plant;
    private double? speed;

    private PlantKind Plant => plant ?? fallback;

    public Script Parse(string text)
    {
        List<string> problems = [];
        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            try
            {
                ReadLine(line.Split('#')[0].Trim());
            }
            catch (BadInputException problem)
            {
                problems.Add(
                    $"{file}:{index + 1}: {string.Concat(problem.Message.Select(c => char.IsControl(c) ? '?' : c))}"
                );
            }

            if (problems.Count == MostProblems)
            {
                problems.Add($"{file}: stopped after {MostProblems} problems.");
                break;
            }
        }

        return problems.Count == 0
            ? new Script(Plant.Name, speed, steps)
            : throw new BadInputException(string.Join('\n', problems));
    }

    private void ReadLine(string line)
    {
        if (line.Length > LongestLine)
        {
            throw new BadInputException($"The line is longer than {LongestLine} characters. {Forms}");
        }

        switch (line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            case []:
                break;
            case ["plant", var name]:
                CheckHeading("plant", repeated: plant is not null);
                plant = PlantKind.Named(name);
                break;
            case ["speed", var number]:
                CheckHeading("speed", repeated: speed is not null);
                speed = ReadSpeed(number);
                break;
            case [_, .., "speed", var number] words:
                steps.Add(new SpeedStep(ReadTime(words[..^2]), ReadSpeed(number)));
                break;
            case [_, .., "set" or "clear", var fault] words:
                steps.Add(new FaultStep(ReadTime(words[..^2]), Plant.FaultNamed(fault).Id, Active: words[^2] == "set"));
                break;
            default:
                throw new BadInputException($"'{line}' is not a step. {Forms}");
        }
    }

    private void CheckHeading(string word, bool repeated)
    {
        if (repeated || steps.Count > 0)
        {
            throw new BadInputException(
                $"'{word}' without a time may stand only once, above the first step. Move or remove this line."
            );
        }
    }

    private TimeSpan ReadTime(string[] words)
    {
        var text = string.Join(' ', words);
        if (!Quantity.TryParseDuration(text, out var at, out var problem))
        {
            throw new BadInputException(problem + ".");
        }

        return steps.Count == 0 || at >= steps[^1].At
            ? at
            : throw new BadInputException(
                $"'{text}' is earlier than the step above. Times count from the start, so put the steps in order."
            );
    }

    private static double ReadSpeed(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? RunningPlant.CheckSpeed(number)
            : throw new BadInputException(
                $"'{text}' is not a speed. Write a plain number, such as 3600 for an hour a second."
            );
}
