using System.CommandLine;
using System.Data.Common;
using System.Runtime.Serialization;
using SatSched.Cli.Commands;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Core;

namespace SatSched.Cli.Node;

/// <summary>Commands that open a cluster's store themselves, and call no node.</summary>
internal static class StoreCommands
{
    public static Command Group() => new("store", "Backs up, restores and repairs a cluster's store of jobs.")
    {
        new Backup(),
        new Restore(),
        new Repair(),
    };

    private abstract class StoreCommand : ToolCommand
    {
        private readonly StoreFlags _flags = new();

        protected StoreCommand(string name, string description)
            : base(name, description) => AddAll(_flags.Options);

        protected NodeSettings Settings(ParseResult parsed) => _flags.Read(parsed, new());

        protected string SqliteFolder(ParseResult parsed, string tool) => Settings(parsed) is { Database: null } sqlite
            ? sqlite.Data
            : throw new InputException(null, "--database", $"this command is for SQLite; for PostgreSQL use {tool}");
    }

    private sealed class Backup : StoreCommand
    {
        private readonly Argument<string> _file = new("FILE") { Description = "The backup to write." };

        public Backup()
            : base("backup", "Copies a SQLite store into a new file. Its node may be running.") => Add(_file);

        public override string Example => "monday.db --data satsched-data";

        protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
        {
            SqliteBackup.Save(SqliteFolder(parsed, "pg_dump"), parsed.GetRequiredValue(_file));
            return Task.FromResult(ExitCode.Success);
        }
    }

    private sealed class Restore : StoreCommand
    {
        private readonly Argument<string> _file = new("FILE") { Description = "A file from store backup." };

        public Restore()
            : base("restore", "Puts a backup in the place of a SQLite store. Stop its node first.") => Add(_file);

        public override string Example => "monday.db --data satsched-data";

        protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
        {
            if (SqliteBackup.Restore(parsed.GetRequiredValue(_file), SqliteFolder(parsed, "pg_restore")) is { } aside)
            {
                Notice.Line($"The store that was there is kept as {aside}");
            }

            return Task.FromResult(ExitCode.Success);
        }
    }

    private sealed class Repair : StoreCommand
    {
        private readonly Option<bool> _dryRun = new("--dry-run")
        {
            Description = "Only say what is damaged, and exit with 1 if anything is.",
        };

        public Repair()
            : base("repair", "Makes a store with missing rows or files usable, with every job that is left in it.") =>
            Add(_dryRun);

        public override string Example => "--database-file secrets/database --dry-run";

        protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
        {
            var settings = Settings(parsed);
            if (settings.Database is null && !File.Exists(Database.SqlitePath(settings.Data)))
            {
                throw new InputException(settings.Data, null, "it holds no store; give --data or --database");
            }

            using var database = Database.For(settings);
            try
            {
                return await RepairAsync(new StoreRepair(database), parsed.GetValue(_dryRun));
            }
            catch (Exception fault) when (fault is DbException or SerializationException)
            {
                throw new InputException(database.Name, null, $"cannot be repaired: {fault.Message}");
            }
        }

        private static async Task<int> RepairAsync(StoreRepair store, bool isDryRun)
        {
            var repair = await store.ExamineAsync();
            repair.Findings.ToList().ForEach(finding => Console.WriteLine(Printable.Of(finding)));
            bool isDamaged = repair.Findings.Count > 0;
            if (isDamaged && !isDryRun)
            {
                await store.WriteAsync(repair);
            }

            string verdict =
                !isDamaged ? "is sound, and holds" : isDryRun ? "can be repaired, with" : "is repaired, with";
            Console.WriteLine($"The store {verdict} {Figures.Count(repair.Jobs, "job")}.");
            return isDamaged && isDryRun ? ExitCode.Failed : ExitCode.Success;
        }
    }
}
