using System.Data.Common;
using System.Text.RegularExpressions;
using LinqToDB.Common;
using LinqToDB.Interceptors;

namespace SatSched.Cluster.Storage;

/// <summary>
/// Runs each of Akka.Persistence's writes in a transaction that cannot stay idle, and takes back a row of the journal
/// that would leave a gap, as after a restore under a running node. A trigger would be lost in that very restore.
/// </summary>
internal sealed partial class JournalGuard : CommandInterceptor
{
    private const string LastRowIsAlone = """
        SELECT 1 FROM (SELECT max(sequence_number) AS number FROM journal WHERE persistence_id = @p0) last_row
        WHERE number > 1
          AND NOT EXISTS (SELECT 1 FROM journal WHERE persistence_id = @p0 AND sequence_number = number - 1)
        """;

    [GeneratedRegex("""INSERT\s+INTO\s+\S*\bjournal\b""")]
    private static partial Regex JournalInsert { get; }

    public override async Task<Option<int>> ExecuteNonQueryAsync(
        CommandEventData eventData, DbCommand command, Option<int> result, CancellationToken cancellationToken)
    {
        var connection = command.Connection!;
        await using var own =
            command.Transaction is null ? await connection.BeginTransactionAsync(cancellationToken) : null;
        command.Transaction ??= own;
        await Database.LimitIdleAsync(connection);
        int rows = await command.ExecuteNonQueryAsync(cancellationToken);
        if (JournalInsert.IsMatch(command.CommandText) && (!await Schema.IsWholeAsync(connection)
            || await Database.RunAsync(connection, LastRowIsAlone, LedgerFormat.Journal) is [_]))
        {
            throw new InvalidDataException(Store.Restored);
        }

        await (own?.CommitAsync(cancellationToken) ?? Task.CompletedTask);
        return rows;
    }
}
