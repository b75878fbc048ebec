namespace SatSched.Cli.Tests;

public class DeterminismTests : CommandTests
{
    [Theory]
    [InlineData("hybrid")]
    [InlineData("iaco-tm")]
    [InlineData("iaco")]
    [InlineData("taco-tm")]
    [InlineData("greedy")]
    public async Task A_seed_and_an_iteration_count_give_one_file_on_any_threads_and_without_vector_instructions(
        string algorithm)
    {
        WriteCrowdedInstance(targets: 300);

        await AssertOneFileAsync(algorithm, iterations: 40);
    }

    [Theory]
    [InlineData("hybrid")]
    [InlineData("greedy")]
    public async Task So_they_do_for_a_mixed_fleet_with_batteries_and_swaths(string algorithm)
    {
        (await RunAsync($"generate {Demo.MixedFleet} --satellites 2 --targets 200 -o crowded.json")).Succeeded();

        string schedule = await AssertOneFileAsync(algorithm, iterations: 6);

        Assert.Contains("\"fromLatDeg\"", schedule);
    }

    private async Task<string> AssertOneFileAsync(string algorithm, int iterations)
    {
        var expected = await SolveAsync("--threads 1");

        Assert.Contains("\"targets\":[", expected);
        Assert.Equal(expected, await SolveAsync("--threads 2"));
        Assert.Equal(expected, await SolveAsync("--threads 5"));
        Assert.Equal(expected, await SolveAsync("--threads 2", ("DOTNET_EnableHWIntrinsic", "0")));
        return expected;

        async Task<string> SolveAsync(string flags, params (string, string)[] environment)
        {
            var outcome = await RunAsync(
                $"solve crowded.json --algorithm {algorithm} --seed 7 --iterations {iterations} {flags}", environment);
            var lines = outcome.Succeeded().Output.Split('\n');
            return string.Join('\n', lines.Where(line => !line.Contains("\"timing\"")));
        }
    }
}
