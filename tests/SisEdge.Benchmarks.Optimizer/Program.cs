using System.CommandLine;
using SisEdge.Benchmarks.Optimizer;
using SisEdge.Core;

var plants = new Argument<string[]>("plants")
{
    Description = "Plant files, folders of them, or shapes to generate, such as site-200, mesh-400 or wide-60.",
};
var seed = new Option<int>("--seed")
{
    Description = "For generated plants.",
    DefaultValueFactory = _ => 1,
    Recursive = true,
};
var limit = new Option<double>("--limit")
{
    Description = "Seconds that any one solve may take.",
    DefaultValueFactory = _ => 30,
    Recursive = true,
};
var executable = new Option<FileInfo>("--executable")
{
    Description = "Also time this sisedge executable, in a new process for each run.",
}.AcceptExistingOnly();
var patterns = new Option<bool>("--patterns")
{
    Description = "Give the peers the pattern encoding for narrow hazards too.",
};
var peerLimit = new Option<double>("--peer-limit")
{
    Description = "Seconds that a peer may take for a plan; 0 leaves the peers out.",
    DefaultValueFactory = _ => 120,
};
var merged = new Option<bool>("--merged")
{
    Description = "Give the peers each function's unbeaten sets of intervals, instead of its subsystems.",
};
var output = new Option<string>("--to") { Description = "The folder to write to.", Required = true };
var count = new Option<int>("--count") { Description = "How many cases.", DefaultValueFactory = _ => 200 };

var root = new RootCommand("Measures the optimizer. Exits with 1 if a peer or a listed optimum contradicts it.")
{
    seed,
    limit,
};
Add(new("compare", "Time it beside SCIP and HiGHS.") { plants, executable, patterns }, parsed =>
    Comparison.Run(
        Plants(parsed, Case.Standard),
        Limit(parsed),
        parsed.GetValue(executable)?.FullName,
        parsed.GetValue(patterns)
    )
);
Add(new("plans", "Time plans with test intervals beside SCIP and HiGHS.") { plants, peerLimit, merged }, parsed =>
    PlanComparison.Run(
        Plants(parsed, ["plan-10", "plan-20", "plan-40", "plan-80"]),
        Limit(parsed),
        TimeSpan.FromSeconds(Math.Clamp(parsed.GetValue(peerLimit), 0, 86_400)),
        parsed.GetValue(merged)
    )
);
Add(new("events", "Time new advice after one event, in a site with shared instruments.") { plants, count }, parsed =>
    AfterEvents.Run(Plants(parsed, ["shared-1000"]), parsed.GetValue(count), parsed.GetValue(seed), Limit(parsed))
);
Add(new("years", "Follow the plan through ten years of the tank farm, so many times.") { count }, parsed =>
    FollowingThePlan.Run(parsed.GetValue(count), parsed.GetValue(seed))
);
Add(new("solve", "Time it alone, with the gap that is left at the limit.") { plants }, parsed =>
    Alone.Run(Plants(parsed, ["site-10000", "mesh-10000"]), Limit(parsed))
);
Add(new("again", "Time new advice after one rate rises or one measure is lost.") { plants, count }, parsed =>
    SolvingAgain.Run(Plants(parsed, ["site-1000"]), parsed.GetValue(count), parsed.GetValue(seed), Limit(parsed))
);
Add(new("cross-entropy", "Measure how far cross-entropy ends above the optimum.") { plants }, parsed =>
    CrossEntropyGaps.Run(Plants(parsed, ["site-20", "site-50", "site-200", "site-1000"]), Limit(parsed))
);
Add(
    new("agree", "Check optima against SCIP on generated plants of every shape, some with options and rules.")
    {
        count,
    },
    parsed => Agreement.Run(parsed.GetValue(count), parsed.GetValue(seed), Limit(parsed))
);
Add(new("generate", "Write generated plants as plant files.") { plants, output }, parsed =>
{
    var folder = Directory.CreateDirectory(parsed.GetRequiredValue(output));
    Plants(parsed, Case.Standard)
        .ForEach(plant => File.WriteAllText(Path.Combine(folder.FullName, plant.Name + ".yaml"), plant.Text));
    return true;
});
return root.Parse(args).Invoke();

List<Case> Plants(ParseResult parsed, string[] defaults) =>
    [
        .. (parsed.GetValue(plants) is { Length: > 0 } named ? named : defaults).SelectMany(name =>
            Case.Named(name, parsed.GetValue(seed))
        ),
    ];

TimeSpan Limit(ParseResult parsed) => TimeSpan.FromSeconds(Math.Clamp(parsed.GetValue(limit), 0.001, 86_400));

void Add(Command command, Func<ParseResult, bool> run)
{
    root.Subcommands.Add(command);
    command.SetAction(parsed =>
    {
        try
        {
            return run(parsed) ? 0 : 1;
        }
        catch (Exception problem) when (problem is BadInputException or IOException)
        {
            Console.Error.WriteLine(problem.Message);
            return 2;
        }
    });
}
