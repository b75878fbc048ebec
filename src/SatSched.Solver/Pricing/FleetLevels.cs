using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Pricing;

/// <summary>What a second of contact earns in room on the recorder, and costs in charge.</summary>
internal readonly record struct ContactPrice(double Earns, double Costs)
{
    public double Net => Earns - Costs;
}

/// <summary>One set of prices on every satellite's battery and recorder.</summary>
internal sealed class FleetLevels(Problem problem, PricedLimits limits)
{
    private readonly LevelPrices[][] _levels = Array.ConvertAll(limits.Levels, levels =>
        Array.ConvertAll(levels, level => new LevelPrices(level, limits.FloorOf(level))));

    public IReadOnlyList<LevelPrices> Of(int satellite) => _levels[satellite];

    public double ValueOfSupply() => All().Sum(level => level.ValueOfSupply());

    /// <summary>Adds the levels' part to an orbit's tariff.</summary>
    public OrbitTariff AddTo(OrbitTariff tariff, Orbit orbit)
    {
        int stage = StageOf(orbit);
        foreach (var level in _levels[orbit.Satellite])
        {
            var part = level.Level.Rates.Times(level.Prices[stage]);
            tariff = tariff with { All = tariff.All.Plus(part), OfSatellite = tariff.OfSatellite.Plus(part) };
        }

        return tariff with { OfContact = Math.Max(0, OfContact(orbit.Satellite, (stage, stage)).Net) };
    }

    /// <param name="stages">Those that hold the contact.</param>
    public ContactPrice OfContact(int satellite, (int First, int Last) stages)
    {
        double earns = 0, costs = 0;
        foreach (var level in _levels[satellite])
        {
            double price = level.Level.PerContactS * level.PriceIn(stages.First, stages.Last);
            (earns, costs) = (earns + Math.Max(0, -price), costs + Math.Max(0, price));
        }

        return new(earns, costs);
    }

    /// <summary>Counts what the paths of a run of orbits use.</summary>
    public void AddUses(int firstOrbit, ReadOnlySpan<PathUse> uses)
    {
        for (int index = 0; index < uses.Length; index++)
        {
            var orbit = problem.Orbits[firstOrbit + index];
            foreach (var level in _levels[orbit.Satellite])
            {
                level.AddUse(StageOf(orbit), uses[index]);
            }
        }
    }

    public void AddContact(int satellite, (int First, int Last) stages, double seconds)
    {
        foreach (var level in _levels[satellite])
        {
            level.AddContact((stages.First + stages.Last) / 2, seconds);
        }
    }

    public void Move(double step, double momentum) => All().ToList().ForEach(level => level.Move(step, momentum));

    public void Save(BinaryWriter writer) => All().ToList().ForEach(level => level.Save(writer));

    public void Restore(BinaryReader reader) => All().ToList().ForEach(level => level.Restore(reader));

    private IEnumerable<LevelPrices> All() => _levels.SelectMany(levels => levels);

    private int StageOf(Orbit orbit) => Stages.OfOrbit(orbit.Index - problem.Planners[orbit.Satellite].Orbits[0].Index);
}
