using Akka.Cluster;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class WorkerNodesTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_job_that_keeps_losing_its_node_fails_unless_it_gets_on(bool checkpoints)
    {
        var registry = new InMemoryRegistry();
        var nodes = new WorkerNodes(registry.Ledger);
        nodes.See(new ClusterEvent.CurrentClusterState());
        string job = registry.Submit();

        for (int loss = 0; loss < WorkerNodes.MostLosses; loss++)
        {
            Assert.Equal(JobState.Queued, registry.Ledger.Jobs[job].State);
            var run = registry.Start(job, "a node that is no member");
            if (checkpoints)
            {
                registry.Ask(new SaveCheckpoint(run, [1]));
            }

            registry.Ledger.Apply(nodes.Moves(registry.Now));
        }

        Assert.Equal(checkpoints ? JobState.Queued : JobState.Failed, registry.Ledger.Jobs[job].State);
    }
}
