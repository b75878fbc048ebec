using System.Text.Json;

namespace SatSched.Cli.Tests.Deployment;

/// <summary>Compiling ahead takes every core, so these run after the other tests and not beside them.</summary>
[CollectionDefinition(nameof(DockerfileTests), DisableParallelization = true)]
[Collection(nameof(DockerfileTests))]
public class DockerfileTests : CommandTests
{
    private static readonly List<string[]> Instructions =
    [
        .. File.ReadLines(Path.Combine(ReferenceData.Checkout, "docker", "Dockerfile"))
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => line.Split(' ')),
    ];

    [ProgramsFact("dotnet cp")]
    public async Task The_build_stage_publishes_a_working_node_from_just_the_files_that_it_copies()
    {
        var stage = Instructions.Skip(1).TakeWhile(words => words[0] != "FROM").ToList();
        var source = Directory.CreateDirectory(Folder.PathOf("source")).FullName;
        foreach (var words in stage.Where(words => words[0] == "COPY"))
        {
            string[] copy = ["cp", "-R", .. words[1..^1], Path.Combine(source, words[^1])];
            (await Tool.RunAsync(ReferenceData.Checkout, copy)).Succeeded();
        }

        // Build servers would outlive the test, and hold its pipes open.
        (await Tool.RunAsync(source, [.. stage.Single(words => words[0] == "RUN")[1..], "--disable-build-servers"]))
            .Succeeded();

        var published = Instructions.Single(words => words is ["COPY", "--from=build", ..])[2];
        var workFolder = stage.Single(words => words[0] == "WORKDIR")[1];
        var program =
            Path.Combine(source, Path.GetRelativePath(workFolder, published), ListAfter("ENTRYPOINT").Single());
        using var network = await PrivateNetwork.MakeAsync(Folder.Root);
        using var node = await RunningNode.StartAsync(Folder.Root, network.Inside([program, .. ListAfter("CMD")]));
        var id = (await network.RunAsync(program, "job", "submit", "demo.json")).Succeeded().Output.Trim();
        (await network.RunAsync(program, "job", "watch", id)).Succeeded();
    }

    [Fact]
    public void The_image_runs_as_a_numbered_user_other_than_root() =>
        Assert.Matches(@"^[1-9]\d*(:\d+)?$", Instructions.Last(words => words[0] == "USER")[1]);

    private static string[] ListAfter(string instruction) => JsonSerializer.Deserialize<string[]>(
        string.Join(' ', Instructions.Single(words => words[0] == instruction)[1..]))!;
}
