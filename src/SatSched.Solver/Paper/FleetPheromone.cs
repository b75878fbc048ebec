using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>The coordinator's pheromone by satellite, with the last updates to tell the workers.</summary>
internal sealed class FleetPheromone(int satellites)
{
    private readonly Pheromone[] _current = [.. Enumerable.Repeat(Pheromone.Initial, satellites)];
    private readonly PheromoneUpdate?[] _updates = new PheromoneUpdate?[satellites];

    /// <summary>How many updates it has had.</summary>
    public int Version { get; private set; }

    public Pheromone this[int satellite] => _current[satellite];

    public PheromoneNews NewsFor(int satellite) => new(Version, _updates[satellite]);

    public PheromoneNews SnapshotFor(int satellite) => new(Version, null, _current[satellite].ToSnapshot());

    public void Update(Func<int, PheromoneUpdate> updateOfSatellite)
    {
        Version++;
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            var update = _updates[satellite] = updateOfSatellite(satellite);
            _current[satellite] = _current[satellite].After(update);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Version);
        foreach (var snapshot in _current.Select(pheromone => pheromone.ToSnapshot()))
        {
            writer.Write(snapshot.Decay);
            writer.Write(snapshot.IsPhaseTwo);
            writer.WriteArray(snapshot.Trails.Items);
        }
    }

    /// <summary>The last updates are not saved: a worker that needs one asks for the snapshot.</summary>
    public void Restore(BinaryReader reader)
    {
        Version = reader.ReadInt32();
        Array.Clear(_updates);
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            _current[satellite] = Pheromone.From(new PheromoneSnapshot(
                Version, reader.ReadDouble(), reader.ReadBoolean(), new(reader.ReadArray<Trail>())));
        }
    }
}
