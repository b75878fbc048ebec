namespace SatSched.Cli.Tests;

public class ExampleTests : CommandTests
{
    [Fact]
    public async Task The_files_are_the_repositorys_and_a_second_call_puts_back_one_that_is_missing()
    {
        (await RunAsync("example -o new/example")).Succeeded();
        File.Delete(Folder.PathOf("new/example/fleet.csv"));
        (await RunAsync("example -o new/example")).Succeeded();

        Assert.Equal(
            ContentsOf(Path.Combine(ReferenceData.Checkout, "examples")), ContentsOf(Folder.PathOf("new/example")));
    }

    [Fact]
    public async Task A_file_of_the_users_is_kept_and_nothing_is_written()
    {
        var ours = File.ReadAllText(Path.Combine(ReferenceData.Checkout, "examples", "targets.csv"));
        Folder.Write("targets.csv", ours.With("Shanghai,31", "Shanghai,32"));
        var before = ContentsOf(Folder.Root);

        (await RunAsync("example -o .")).Refused("targets.csv: this is not the example's file");

        Assert.Equal(before, ContentsOf(Folder.Root));
    }

    [Fact]
    public async Task A_folder_that_the_first_release_filled_gains_the_agile_fleet_and_keeps_its_README()
    {
        string earlier = File.ReadAllText(
            Path.Combine(ReferenceData.Checkout, "tests", "SatSched.Cli.Tests", "Stored", "example-readme-0.1.0.txt"));
        Folder.Write("README.md", earlier);

        (await RunAsync("example -o .")).Succeeded();

        Assert.Equal(earlier, Read("README.md"));
        Assert.Contains("agile", Read("agile-fleet.csv"));
        Folder.Write("README.md", earlier.With("Six", "Ten"));
        (await RunAsync("example -o .")).Refused("README.md: this is not the example's file");
    }

    private static Dictionary<string, string> ContentsOf(string folder) =>
        Directory.GetFiles(folder).ToDictionary(path => Path.GetFileName(path), File.ReadAllText);
}
