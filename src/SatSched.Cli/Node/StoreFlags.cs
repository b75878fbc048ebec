using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cluster.Operations;

namespace SatSched.Cli.Node;

/// <summary>The flags that say where the jobs are kept, each of which is a variable too.</summary>
internal sealed class StoreFlags
{
    private static readonly string UsualFolder = new NodeSettings().Data;

    private readonly FlagSet<string> _data = new FlagSet<string>(UsualFolder)
        .With(Flag.Path("--data", "DIR", "Where SQLite keeps the jobs."), UsualFolder, (_, folder) => folder);

    private readonly SecretFlag _database = new(
        "--database",
        "POSTGRESQL",
        "Keep the jobs in PostgreSQL: a postgres:// URL, or a connection string in libpq's form or Npgsql's.");

    public IEnumerable<Option> Options => [.. _data.Options, .. _database.Options];

    public NodeSettings Read(ParseResult parsed, NodeSettings settings) =>
        settings with { Data = Variables.Read(_data, parsed), Database = _database.Read(parsed) };
}
