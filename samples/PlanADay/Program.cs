using SatSched.Core;
using SatSched.Planning;

if (args is not [var example, var output])
{
    Console.Error.WriteLine("Usage: PlanADay EXAMPLE-FOLDER OUTPUT-FOLDER");
    return 2;
}

// Ctrl-C ends the search, and keeps its best schedule.
using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    stop.Cancel();
};

try
{
    var etna = new Target { Id = "Etna", LatDeg = 37.75, LonDeg = 14.99, Priority = 100 };
    var campaign = new Campaign
    {
        OrbitsFile = Path.Combine(example, "orbits.tle"),
        FleetFile = Path.Combine(example, "fleet.csv"),
        Targets = [etna, .. Planner.ReadTargets(Path.Combine(example, "targets.csv"), Console.Error.WriteLine)],
        Start = new DateTimeOffset(2026, 4, 14, 0, 0, 0, TimeSpan.Zero),
    };
    var instance = Planner.FindWindows(campaign, Console.Error.WriteLine, stop.Token);

    var progress = new Progress<SolveProgress>(now => Console.Error.Write($"\rProfit so far: {now.Profit}"));
    var solution = await Planner.SolveAsync(instance, new SolveOptions { Iterations = 10 }, progress, stop.Token);
    Console.Error.WriteLine();
    solution.Warnings.ToList().ForEach(Console.Error.WriteLine);

    var schedule = solution.Schedule;
    Console.WriteLine($"Profit {schedule.Profit} of at most {schedule.UpperBound}");
    Console.WriteLine(schedule.Observations.FirstOrDefault(each => each.Targets.Contains(etna.Id)) is { } shot
        ? $"{shot.Satellite} images Etna at {instance.Epoch.AddSeconds(shot.StartS):u}"
        : $"Etna is left out. {solution.Unscheduled[etna.Id]}");
    solution.SaveAll(output);
    return 0;
}
catch (Exception fault) when (fault is InputException or OperationCanceledException)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
