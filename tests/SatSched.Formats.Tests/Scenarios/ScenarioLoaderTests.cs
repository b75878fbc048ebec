using CsCheck;
using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Tables;
using SatSched.Formats.Tests.Elements;
using SatSched.Orbits;

namespace SatSched.Formats.Tests.Scenarios;

public class ScenarioLoaderTests
{
    private static readonly Horizon Day = new(new DateTimeOffset(2026, 4, 14, 0, 0, 0, TimeSpan.Zero), 24, 10);

    private static readonly ScenarioFiles Example =
        new(ExampleFile("orbits.tle"), [ExampleFile("targets.csv")], ExampleFile("fleet.csv"));

    private readonly List<string> _warnings = [];

    [Fact]
    public void The_example_loads_without_a_warning_and_keeps_every_satellite_busy()
    {
        var instance = Load(Example, Day);

        Assert.Empty(_warnings);
        Assert.Equal((6, 3000), (instance.Satellites.Length, instance.Targets.Length));
        Assert.Equal(6, instance.Windows.CountBy(window => window.Satellite).Count(count => count.Value > 500));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("stations.csv", "no stations are given")]
    [InlineData("downlink-fleet.csv", "no satellite has downlinkPerS")]
    [InlineData("clouds.csv", "no forecast is given")]
    public void The_whole_example_loads_and_a_file_that_is_left_out_is_missed(string absent, string? warning)
    {
        var files = new ScenarioFiles(
            Example.Orbits, [.. Example.Targets, ExampleFile("areas.geojson")], Given("downlink-fleet.csv"))
        {
            Stations = Given("stations.csv"),
            Outages = absent.Length == 0 ? Given("outages.csv") : null,
            Clouds = Given("clouds.csv"),
        };

        var scenario = ScenarioLoader.Read(
            "", files, () => TargetTable.Read(files.Targets, Assert.Fail), Day, _warnings.Add);

        Assert.Equal(4, scenario.Targets.Count(target => target.IsArea));
        Assert.Equal(warning is null ? 0 : 1, _warnings.Count);
        Assert.All(_warnings, given => Assert.Contains(warning!, given));

        string? Given(string name) => name == absent ? null : ExampleFile(name);
    }

    [Fact]
    public void Without_a_fleet_every_satellite_has_the_defaults() => Assert.Equal(
        ElementFile.Read(Example.Orbits, Assert.Fail)
            .Select(entry => DefaultSatellite.Named(entry.Name) with { Elements = entry.Elements }),
        Load(Example with { Fleet = null }, Day with { Hours = 1 }).Satellites);

    [Theory]
    [InlineData(30, "are 30 days from the horizon, and those of 5 more")]
    [InlineData(-21, "are 20 days from the horizon")]
    public void Stale_elements_get_one_warning_with_their_age(int shiftDays, string warning)
    {
        Load(Example, Day with { Start = Day.Start.AddDays(shiftDays) });

        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Fact]
    public void Orbits_of_which_none_can_be_flown_are_refused()
    {
        var files = Example with { Orbits = Path.GetTempFileName(), Fleet = null };
        try
        {
            File.WriteAllText(files.Orbits, ElementFileTests.Set.Replace("15.15323725", " 1.00270000"));

            Assert.Equal(files.Orbits, Assert.Throws<InputException>(() => Load(files, Day)).File);
        }
        finally
        {
            File.Delete(files.Orbits);
        }
    }

    [Fact]
    public void Damaged_files_give_an_instance_or_a_clear_error()
    {
        string[] files = [.. new[] { Example.Orbits, Example.Fleet!, Example.Targets[0] }
            .Select(path => string.Join('\n', File.ReadLines(path).Take(path == Example.Orbits ? 6 : 3)))];
        var edit = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 999], Gen.Int[0, 2], Gen.Char["0199 .,;-+eSW\"'°#\n\t\u2212"]);
        var random = new PCG(1, 1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            string[] texts = [.. files];
            foreach (var (file, place, cut, letter) in edit.Array[1, 3].Generate(random, null, out _))
            {
                int at = place % (texts[file].Length - cut);
                texts[file] = texts[file].Remove(at, cut).Insert(at, $"{letter}");
            }

            if (Record.Exception(() => Plan(texts)) is { } fault)
            {
                Assert.NotNull(Assert.IsType<InputException>(fault).File);
                refused++;
            }
        }

        Assert.InRange(refused, 100, 950);

        void Plan(string[] texts)
        {
            var catalog = ElementFile.Parse(texts[0], "o", _warnings.Add);
            var fleet = FleetTable.Parse(texts[1].Utf8(), "f", catalog, _warnings.Add);
            var targets = TargetTable.Parse(texts[2].Utf8(), "t", _warnings.Add);
            new Scenario("damaged", fleet, targets, Day with { Hours = 0.5 }).ToInstance(_warnings.Add, 1, default);
        }
    }

    [ReferenceFact]
    public void A_whole_download_and_a_gazetteer_need_no_editing()
    {
        var files = new ScenarioFiles(
            ReferenceData.PathOf("data/earth-resources-2026-04.tle"),
            [ReferenceData.PathOf("data/worldcities.csv")],
            null);

        var instance = Load(files, Day with { Hours = 3 });

        Assert.Equal((161, 15_493), (instance.Satellites.Length, instance.Targets.Length));
        Assert.Equal(
            new Target { Id = "1392685764", Name = "Tokyo", LatDeg = 35.685, LonDeg = 139.7514 }, instance.Targets[0]);
        Assert.Single(_warnings, warning => warning.Contains("'GAOFEN-4' is skipped", StringComparison.Ordinal));
    }

    [ReferenceFact]
    public void Collected_element_files_are_read_alike_or_refused() => CheckCollection(
        "elements",
        "inputs/elements/clean.tle",
        path => ElementFile.Read(path, _warnings.Add, Sample.Epoch).Select(set => (set.Name, set.Elements)));

    [ReferenceFact]
    public void The_collected_ephemeris_gives_the_windows_of_its_elements()
    {
        var files = new ScenarioFiles(
            ReferenceData.PathOf("inputs/elements/clean.tle"),
            [ReferenceData.PathOf("inputs/targets/clean.csv")],
            null);
        string ephemeris = ReferenceData.PathOf("field-inputs/elements/same-ephemeris-eme2000.oem.gz");

        OemWriter.AssertAlike(
            Load(files, Day with { Hours = 72 }).Windows,
            Load(files with { Orbits = ephemeris }, Day with { Hours = 72 }).Windows);
        Assert.Empty(_warnings);
    }

    [ReferenceFact]
    public void Collected_target_files_are_read_alike_or_refused() => CheckCollection(
        "targets",
        "inputs/targets/clean.csv",
        path => TargetTable.Read(path, _warnings.Add).Select(each => each with { Name = each.Name ?? each.Id }));

    [ReferenceFact]
    public void Collected_fleets_are_read_alike()
    {
        var catalog = ElementFile.Read(ReferenceData.PathOf("inputs/elements/clean.tle"), Assert.Fail);

        CheckCollection("fleet", "field-inputs/fleet/clean.csv", path => FleetTable.Read(path, catalog, _warnings.Add));
    }

    private static void CheckCollection<T>(string kind, string clean, Func<string, IEnumerable<T>> read)
    {
        var expected = read(ReferenceData.PathOf(clean)).ToList();
        string[] folders = [ReferenceData.PathOf($"inputs/{kind}"), ReferenceData.PathOf($"field-inputs/{kind}")];
        IEnumerable<string> Files(string pattern) =>
            folders.Where(Directory.Exists).SelectMany(at => Directory.GetFiles(at, pattern));

        // An ephemeris has no elements to compare.
        var same = Files("same-*").Where(path => !path.Contains(".oem", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(same);
        Assert.All(same, path => Assert.Equal(expected, read(path).ToList()));
        Assert.All(
            Files("refuse-*"),
            path => Assert.Equal(path, Assert.Throws<InputException>(() => read(path)).File));
    }

    private static string ExampleFile(string name) => Path.Combine(ReferenceData.Checkout, "examples", name);

    private Instance Load(ScenarioFiles files, Horizon horizon) =>
        ScenarioLoader.Load(files, horizon, _warnings.Add, 2, default);
}
