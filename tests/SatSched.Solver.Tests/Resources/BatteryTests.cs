using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Propagation;
using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Tests.Resources;

public class BatteryTests
{
    private const double OrbitS = 5760;

    private static readonly Satellite Satellite = Sample.Satellite() with
    {
        BatteryWh = 60,
        InitialBatteryWh = 45,
        FinalBatteryWh = 10,
        ChargeW = 110,
        IdleW = 50,
        ImagingW = 600,
        SlewW = 200,
    };

    private static readonly Trajectory Flight = Trajectory.Of(
        new ElementSet { Epoch = Sample.Epoch, InclinationDeg = 97, MeanMotionRevPerDay = 15 },
        Sample.Epoch,
        4 * OrbitS)!;

    private static readonly Orbit[] Orbits = [.. Enumerable.Range(0, 4).Select(number => new Orbit
    {
        Index = number,
        Satellite = 0,
        Number = number,
        FirstWindow = 0,
        WindowCount = 0,
        StartS = number * OrbitS,
        EndS = (number + 1) * OrbitS,
    })];

    private readonly Battery _battery = new(Satellite, Flight);

    [Fact]
    public void It_admits_what_the_verifier_does_but_for_its_margin_and_its_level_admits_all_of_that()
    {
        var level = _battery.LevelOver(new Stages(Satellite, Orbits, Flight.EndS));
        var stages = Enumerable.Range(0, level.Openings.Length);
        (int First, int Last)[] runs = [.. from first in stages from last in stages.Skip(first) select (first, last)];
        int valid = 0, refusedByLevel = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var draws = Draws(new Random(seed));
            double spareWh = SpareWh(draws);
            bool keepsLevel = runs.All(run => level.Openings[run.First] + level.Closings[run.Last] >= draws
                .Where(draw => Stages.OfOrbit(draw.Orbit) >= run.First && Stages.OfOrbit(draw.Orbit) <= run.Last)
                .Sum(draw => _battery.AmountOf(draw)));

            Assert.True(_battery.FirstOverrun(draws) is null ? spareWh >= 0 : spareWh < 0.2, $"Seed {seed}");
            Assert.True(keepsLevel || spareWh < 0, $"Seed {seed}");
            (valid, refusedByLevel) = (valid + (spareWh >= 0 ? 1 : 0), refusedByLevel + (keepsLevel ? 0 : 1));
        }

        Assert.InRange(valid, 50, 350);
        Assert.InRange(refusedByLevel, 20, 350);
    }

    [Fact]
    public void The_room_at_a_time_is_what_one_more_draw_there_may_take()
    {
        Draw[] draws = [new(0, 1000, 1030, 20), new(2, 13_000, 13_040, 20)];
        double room = _battery.RoomAt(draws, 1, 8000);

        Assert.Null(_battery.FirstOverrun(With(0.999 * room)));
        Assert.NotNull(_battery.FirstOverrun(With(1.2 * room)));

        Draw[] With(double amount) => [draws[0], new(1, 8000, 8000 + (amount / Satellite.ImagingW), 0), draws[1]];
    }

    private static Draw[] Draws(Random random) =>
    [
        .. Enumerable.Range(1, (int)(4 * OrbitS / 240) - 2).Where(_ => random.Next(8) == 0).Select(slot =>
            new Draw((int)(slot * 240 / OrbitS), slot * 240, (slot * 240) + random.Next(5, 90), random.Next(10, 60))),
    ];

    private static double SpareWh(Draw[] draws)
    {
        var curve = new BatteryCurve(Satellite, Flight, draws.Select(draw =>
            new TimelineEntry(0, new Observation("A", draw.Orbit, draw.StartS, draw.EndS, 0, []), 0, draw.TurnS)));
        return Math.Min(curve.Lowest.Wh, curve.FinalWh - Satellite.FinalBatteryWh);
    }
}
