using SatSched.Solver.Downlink;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// An ant's antenna times. They follow its prices: a satellite that is short of room and has charge to spare gets more,
/// which lowers its price of room in turn.
/// </summary>
internal sealed class AntDownlink(Problem problem, PricedLimits limits, FleetLevels levels)
{
    /// <summary>
    /// A contact is counted on in full once it earns this share more than it costs, and by degrees before.
    /// </summary>
    private const double ClearGain = 0.3;

    /// <summary>By satellite, the plans without observations that hold them.</summary>
    public SatellitePlan[] Allotted { get; private set; } = [.. problem.Antennas.FirstPlans];

    /// <summary>The plan under the satellite's present antenna times.</summary>
    public SatellitePlan Update(int satellite, SatellitePlan plan) =>
        plan with { Antennas = Allotted[satellite].Antennas };

    /// <summary>Adds to the demand the contacts that a satellite would have at the prices.</summary>
    public void CountContacts(int satellite, SatellitePlan plan)
    {
        if (!problem.Antennas.AreNeeded[satellite])
        {
            return;
        }

        var booking = new ContactBooking(problem.Instance, satellite, null, plan.Antennas.Items.ToArray());
        foreach (var time in booking.OpenTimes(problem.Planners[satellite].DrawsOf(plan)))
        {
            var stages = limits.Stages[satellite]!.At(time.MiddleS);
            var (earns, costs) = levels.OfContact(satellite, stages);
            double share = costs == 0 ? 1 : Math.Clamp(0.5 + ((earns - costs) / (ClearGain * (earns + costs))), 0, 1);
            levels.AddContact(satellite, stages, share * time.Seconds);
        }
    }

    /// <param name="hold">How much more a satellite's present times are worth to it than new ones.</param>
    public void Reallot(double hold)
    {
        double[] values = [.. Allotted.SelectMany((plan, satellite) =>
            plan.Antennas.Items.ToArray().Select(time => ValueAt(satellite, time.MiddleS)))];
        if (values.DefaultIfEmpty().Average() is > 0 and var usual)
        {
            Allotted = problem.Antennas.Allot(Allotted, (satellite, atS) => ValueAt(satellite, atS) / usual, hold);
        }
    }

    public void Save(BinaryWriter writer) => SatellitePlan.Save(writer, Allotted);

    public void Restore(BinaryReader reader) => Allotted = SatellitePlan.Restore(reader);

    /// <summary>Prices waver, so a contact that only just pays for its charge is still worth a little.</summary>
    private double ValueAt(int satellite, double timeS) => problem.Antennas.AreNeeded[satellite]
        && levels.OfContact(satellite, limits.Stages[satellite]!.At(timeS)) is var price
            ? Math.Max(0, price.Net + (ClearGain * price.Earns / 2))
            : 0;
}
