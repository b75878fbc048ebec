using System.Collections.Immutable;
using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Jobs;

/// <summary>
/// Keeps the ledger in the journal, as its only writer. The journal's rows are numbered and no number can be used
/// twice, so a writer that another has followed fails at its next row. Any failure stops this actor, and it starts
/// again from what is stored.
/// </summary>
internal abstract class LedgerWriter(Store store, Leadership leadership) : UntypedPersistentActor
{
    /// <summary>The fewest rows between snapshots. A larger ledger waits longer, so that the cost stays even.</summary>
    private const int SnapshotRows = 500;

    /// <summary>How long a writer only reads, after a write has failed. A full disk may stay full for hours.</summary>
    private static readonly TimeSpan ReadOnlyPause = TimeSpan.FromSeconds(2);

    private string? _holder;
    private long _replayed;
    private long _snapshotAt;

    public override string PersistenceId => LedgerFormat.Journal;

    protected Ledger Ledger { get; } = new();

    protected Store Store => store;

    /// <summary>The number of this writer's claim, or 0 until that is known to hold.</summary>
    protected long Term { get; private set; }

    /// <summary>Set while the ledger can be read but nothing may be stored.</summary>
    protected Exception? WriteFault { get; private set; }

    protected abstract void OnTakenOver();

    /// <summary>Gets messages only after <see cref="OnTakenOver"/>, or while there is a write fault.</summary>
    protected abstract void Handle(object message);

    /// <summary>
    /// Sends what was read from the ledger to the sender, if no other writer has followed this one. One that was frozen
    /// would not know otherwise, and would deny the jobs that its successor has accepted.
    /// </summary>
    /// <param name="answer">As just read.</param>
    /// <param name="refuse">What to send instead.</param>
    protected void SendIfCurrent(object answer, Func<Exception, object> refuse) => store.JournalEndAsync().PipeTo(
        Self, Sender, end => new Reading(answer, end, refuse), fault => new Reading(refuse(fault), 0, refuse));

    /// <summary>No message is handled until the events are stored and <paramref name="then"/> has run.</summary>
    protected void Commit(ImmutableArray<LedgerEvent> events, Action then)
    {
        if (events.IsEmpty)
        {
            then();
            return;
        }

        Persist(new Commit(events), _ =>
        {
            var freed = Ledger.Apply(events);
            Tidy(store.EraseAsync(freed.Select(file => file.Name)));
            if (LastSequenceNr - _snapshotAt >= Math.Max(SnapshotRows, Ledger.Jobs.Count / 4))
            {
                _snapshotAt = LastSequenceNr;
                SaveSnapshot(new LedgerSnapshot(leadership.Id, Ledger.ToEvents()));
            }

            then();
        });
    }

    /// <summary>For work whose failure only leaves something over, which a later term will clear.</summary>
    protected void Tidy(Task work)
    {
        var log = Log;
        work.ContinueWith(
            failed => log.Warning("The store was not tidied: {Cause}", failed.Exception!.GetBaseException().Message),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted,
            TaskScheduler.Default);
    }

    protected override void OnRecover(object message)
    {
        switch (message)
        {
            case SnapshotOffer { Snapshot: LedgerSnapshot snapshot }:
                Ledger.Apply(snapshot.Events);
                (_holder, _replayed, _snapshotAt) = (snapshot.Holder, LastSequenceNr, LastSequenceNr);
                return;
            case RecoveryCompleted when _replayed == LastSequenceNr:
                if (leadership.MayClaimFrom(_holder))
                {
                    WriteFault = leadership.WriteFault;
                    FenceAsync(WriteFault is null ? TimeSpan.Zero : ReadOnlyPause)
                        .PipeTo(Self, success: () => new Fenced());
                }

                return;
            case Claim claim when LastSequenceNr == ++_replayed:
                _holder = claim.Holder;
                return;
            case Commit commit when LastSequenceNr == ++_replayed:
                Ledger.Apply(commit.Events);
                return;
            default:
                // As when the writer before this one trimmed it during the replay.
                throw new InvalidDataException("Rows are missing from the journal.");
        }
    }

    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case Fenced:
                Persist(new Claim(leadership.Id), _ => store.JournalEndAsync()
                    .PipeTo(Self, success: end => new JournalEnd(end)));
                break;

            // After a long pause a claim could land among trimmed rows, so it counts only if it is the last.
            case JournalEnd(var end) when end == LastSequenceNr:
                (Term, WriteFault) = (end, null);
                leadership.Begin();
                Tidy(store.SweepAsync(Term, Ledger.Files.Select(file => file.Name).ToHashSet()));
                OnTakenOver();
                break;
            case JournalEnd or Status.Failure:
                Log.Warning("The store could not be claimed: {Cause}", message);
                Context.Stop(Self);
                break;
            case Reading(var answer, var end, _) when end <= LastSequenceNr:
                Chunk.Send(Sender, answer, Self);
                break;
            case Reading(_, _, var refuse):
                Chunk.Send(Sender, refuse(new InvalidDataException("another coordinator has written to it")), Self);
                Context.Stop(Self);
                break;
            case SaveSnapshotSuccess { Metadata.SequenceNr: var covered }:
                DeleteSnapshots(new SnapshotSelectionCriteria(covered - 1));
                Tidy(store.TrimJournalAsync(covered));
                break;
            case SaveSnapshotFailure or DeleteSnapshotsSuccess or DeleteSnapshotsFailure:
                break;
            case not null when Term > 0 || WriteFault is not null:
                Handle(message);
                break;
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Log.Error("The store took no write: {Cause}", Database.CauseOf(cause));
        leadership.WriteFault = cause;
    }

    /// <summary>Akka would go on after a rejected row, and leave a gap in the numbers.</summary>
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    private async Task FenceAsync(TimeSpan after)
    {
        await Task.Delay(after);
        await store.FenceJournalAsync();
    }

    private sealed record Fenced;

    private sealed record Reading(object Answer, long JournalEnd, Func<Exception, object> Refuse);

    private sealed record JournalEnd(long Number);
}
