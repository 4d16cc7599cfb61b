// Loads a plant file and asks for advice:
//     dotnet run --project samples/SisEdge.Sample -- examples/fuel-supply/plant.yaml
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Files;

if (args is not [var path])
{
    Console.Error.WriteLine("Give the path of a plant file.");
    return 2;
}

try
{
    var plant = PlantFile.Load(path);
    var evidence = Evidence.None(TimeProvider.System.GetUtcNow());
    var advice = new Advisor().Advise(plant, evidence);
    Console.WriteLine(advice.Summary);

    foreach (var hazard in advice.Hazards)
    {
        Console.WriteLine($"{hazard.Id}: {hazard.Current:0.0e0} a year against {hazard.Target:0.0e0}");
    }

    var design = new Advisor().Advise(plant, evidence, new AdviceOptions { FromScratch = true });
    Console.WriteLine($"From scratch ({design.Status}): {string.Join(", ", design.Add)} for {design.Cost}");
    return 0;
}
catch (BadInputException mistake)
{
    Console.Error.WriteLine(mistake.Message);
    return 2;
}
