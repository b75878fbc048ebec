using SatSched.Cluster.Operations;
using SatSched.Cluster.Tests.Hosting;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class RegistryClientTests
{
    [Fact]
    public async Task A_request_to_another_node_is_not_kept_once_it_is_answered()
    {
        using var folder = new ScratchFolder();
        await using var coordinator = await TestNode.StartAsync(new NodeSettings { Data = folder.Root });
        await using var worker = await TestNode.StartAsync(
            new NodeSettings { Roles = NodeRoles.Worker, SeedNodes = [coordinator.Address] });

        var upload = await UploadAsync(worker);

        await Eventually.TrueAsync(() =>
        {
            GC.Collect();
            return !upload.IsAlive;
        });
    }

    private static async Task<WeakReference> UploadAsync(TestNode node)
    {
        byte[] content = new byte[1000];
        await node.StoreAsync(content);
        return new WeakReference(content);
    }
}
