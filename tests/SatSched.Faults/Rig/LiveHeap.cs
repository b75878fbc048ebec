using System.Diagnostics.Tracing;
using System.Globalization;
using Microsoft.Diagnostics.NETCore.Client;
using SatSched.Faults.Clients;

namespace SatSched.Faults.Rig;

/// <summary>What a node holds on to. Its resident memory also has garbage, compiled code and room to spare.</summary>
internal static class LiveHeap
{
    /// <summary>The runtime makes a full collection for whoever begins to listen with this keyword.</summary>
    private const long GCHeapCollect = 0x800000;

    /// <summary>Has the node collect its garbage, and reads what is left from its metrics.</summary>
    public static async Task<double> MegabytesAsync(Node node, Api api)
    {
        string port = Directory.GetFiles(Sandbox.Scratch, $"dotnet-diagnostic-{node.ProcessId}-*").Single();
        await using var link = await DiagnosticsClientConnector.FromDiagnosticPort($"{port},connect", default);
        using var session = link.Instance.StartEventPipeSession(
            new EventPipeProvider("Microsoft-Windows-DotNETRuntime", EventLevel.Informational, GCHeapCollect),
            requestRundown: false,
            circularBufferMB: 1);
        await Task.WhenAll(session.EventStream.CopyToAsync(Stream.Null), session.StopAsync(default));

        string[] metrics = (await api.GetAsync("/metrics", node)).Text.Split('\n');
        return (Bytes("size") - Bytes("fragmentation_size")) / 1e6;

        double Bytes(string figure) => metrics
            .Where(line => line.StartsWith($"dotnet_gc_last_collection_heap_{figure}", StringComparison.Ordinal))
            .Sum(line => double.Parse(line[line.LastIndexOf('}')..].Split(' ')[1], CultureInfo.InvariantCulture));
    }
}
