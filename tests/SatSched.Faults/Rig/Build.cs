using SatSched.TestSupport;

namespace SatSched.Faults.Rig;

/// <summary>A build of the product.</summary>
/// <param name="Folder">Where its satsched.dll is.</param>
internal sealed record Build(string Folder)
{
    /// <param name="arguments">Split at blanks.</param>
    public string[] Command(string arguments) => [Tool.Dotnet, $"{Folder}/satsched.dll", .. arguments.Split(' ')];

    /// <returns>What it printed.</returns>
    public async Task<string> RunAsync(string workFolder, string arguments) =>
        (await Tool.RunAsync(workFolder, Command(arguments))).Succeeded().Output;

    /// <summary>A copy in which one field of one message has another name.</summary>
    public async Task<Build> WithOtherProtocolAsync()
    {
        var other = new Build($"{Sandbox.Scratch}/other-build");
        if (!Directory.Exists(other.Folder))
        {
            await Sandbox.ShellAsync($"cp -r \"$1\" {other.Folder}", Folder);
            string assembly = Path.Combine(other.Folder, "SatSched.Cluster.dll");
            byte[] bytes = await File.ReadAllBytesAsync(assembly);
            "<WasLeavin>"u8.CopyTo(bytes.AsSpan(bytes.AsSpan().IndexOf("<IsLeaving>k__BackingField"u8)));
            await File.WriteAllBytesAsync(assembly, bytes);
        }

        return other;
    }
}
