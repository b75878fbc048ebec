using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Paper;

/// <summary>Asks what a satellite's best path of tasks would capture and use, if only the prices held it back.</summary>
internal sealed record BestPathOrder(int Satellite, bool Merging, Packed<float> Worths, Packed<Tariff> Tariffs)
    : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation) =>
        bench.WithTool(_ => new Outlook(), outlook =>
        {
            var graph = TaskGraph.Of(bench, Satellite, Merging);
            int firstOrbit = graph.FirstOrbit;
            outlook.Open(graph, Worths.Items, new(Worths.Items.Length), Tariffs.Items);
            var totals = new StripTotals[Tariffs.Items.Length];
            List<int> captured = [];
            foreach (int task in outlook.BestPath())
            {
                var strip = graph.Tasks[task].Strip;
                totals[strip.Orbit - firstOrbit] = totals[strip.Orbit - firstOrbit].With(strip);
                captured.AddRange(graph.TargetsOf(task));
            }

            var uses = Array.ConvertAll(totals, each => new PathUse(0, each.Seconds, each.SlewedDeg, each.Strips));
            return new PricingReply(firstOrbit, new(uses), new([.. captured]));
        });
}
