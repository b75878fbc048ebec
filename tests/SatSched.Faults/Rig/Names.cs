using System.Text;

namespace SatSched.Faults.Rig;

/// <summary>Each host has a hosts file of its own in the place of DNS, so that a name can be stale for some.</summary>
internal static class Names
{
    /// <summary>Goes before a host's command.</summary>
    public static string[] Inside(Node host) =>
        ["unshare", "--mount", "sh", "-ec", "mount --bind \"$0\" /etc/hosts; exec \"$@\"", FileOf(host)];

    /// <summary>Tells the readers where the named nodes are now.</summary>
    public static void Publish(IEnumerable<Node> named, IEnumerable<Node> readers)
    {
        // Of one length and written over the last, so that no reader finds the file empty.
        byte[] lines = Encoding.ASCII.GetBytes(
            $"127.0.0.1 localhost\n{string.Concat(named.Select(node => $"{node.Address,-15} {node.Host}\n"))}");
        foreach (var reader in readers)
        {
            using var file = File.OpenWrite(FileOf(reader));
            file.Write(lines);
        }
    }

    private static string FileOf(Node host) => $"{Sandbox.Scratch}/{host.Name}.hosts";
}
