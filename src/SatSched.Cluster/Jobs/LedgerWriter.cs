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
    private InvalidDataException? _damage;
    private long _replayed;
    private long _snapshotAt;

    public override string PersistenceId => LedgerFormat.Journal;

    protected Ledger Ledger { get; } = new();

    protected Store Store => store;

    protected Leadership Leadership => leadership;

    /// <summary>The number of this writer's claim, or 0 until that is known to hold.</summary>
    protected long Term { get; private set; }

    /// <summary>Set while the ledger can be read but nothing may be stored.</summary>
    protected Exception? WriteFault { get; private set; }

    protected abstract void OnTakenOver();

    protected virtual void OnReadOnly()
    {
    }

    /// <summary>Gets messages only after <see cref="OnTakenOver"/>, or while there is a write fault.</summary>
    protected abstract void Handle(object message);

    /// <summary>
    /// Sends what was read from the ledger to the sender, if the journal still ends with this writer's rows. One that
    /// was frozen would not know otherwise, and would deny the jobs that its successor has accepted. Nor would it know
    /// of a restore.
    /// </summary>
    /// <param name="answer">As just read.</param>
    /// <param name="refuse">What to send instead.</param>
    protected void SendIfCurrent(object answer, Func<Exception, object> refuse) =>
        ReadJournalEnd(Sender, answer, refuse, fault => new Unconfirmed(fault, refuse));

    /// <summary>Stops this writer unless the journal can be read, and ends with its rows.</summary>
    protected void CheckCurrent() => ReadJournalEnd(ActorRefs.Nobody, true, _ => false, fault => new Unreadable(fault));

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
            Tidy(EraseAsync(freed, isUrgent: leadership.IsMakingRoom && IsDeletion(events)));
            if (LastSequenceNr - _snapshotAt >= Math.Max(SnapshotRows, Ledger.Jobs.Count / 4))
            {
                _snapshotAt = LastSequenceNr;
                SaveSnapshot(new LedgerSnapshot(leadership.Id, Ledger.ToEvents()));
            }

            then();
        });
    }

    /// <summary>If a deletion cannot be written for want of room, frees some for its next try.</summary>
    protected void MakeRoomFor(ImmutableArray<LedgerEvent> events, Exception fault)
    {
        if (IsDeletion(events) && Database.IsDiskFull(fault) && !leadership.IsMakingRoom)
        {
            Log.Warning("The store's disk is full, so half of its reserve is freed for a deletion");
            leadership.BeginMakingRoom();
            Tidy(store.Reserve.HalveAsync());
        }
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
            case RecoveryCompleted:
                // Rows also seem to be missing in mid-restore, or if the writer before this one trimmed them just now.
                ObjectionAsync(_replayed == LastSequenceNr ? null : _damage ?? Gap(LastSequenceNr + 1))
                    .PipeTo(Self, success: reason => new Checked(reason), failure: fault => new Unreadable(fault));
                return;
            case Claim claim when LastSequenceNr == _replayed + 1:
                (_holder, _replayed) = (claim.Holder, LastSequenceNr);
                return;
            case Commit commit when LastSequenceNr == _replayed + 1:
                Ledger.Apply(commit.Events);
                _replayed = LastSequenceNr;
                return;
            default:
                _damage ??= Gap(LastSequenceNr);
                return;
        }
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null)
    {
        if (leadership.ReadFault is not { } known || Database.CauseOf(known) != Database.CauseOf(reason))
        {
            Log.Error("The store cannot be read: {Cause}", Database.CauseOf(reason));
        }

        leadership.NoteRead(reason);
    }

    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case Unreadable(var fault):
                OnRecoveryFailure(fault);
                Context.Stop(Self);
                break;
            case Checked({ } objection):
                leadership.End(objection);
                break;
            case Checked:
                leadership.NoteRead(null);
                WriteFault = leadership.WriteFault;
                Task.Delay(WriteFault is null ? TimeSpan.Zero : ReadOnlyPause)
                    .PipeTo(Self, success: () => new TryClaim());
                if (WriteFault is not null)
                {
                    OnReadOnly();
                }

                break;
            case TryClaim:
                Persist(new Claim(leadership.Id), _ => store.JournalEndAsync()
                    .PipeTo(Self, success: end => new JournalEnd(end)));
                break;

            // After a long pause a claim could land among trimmed rows, so it counts only if it is the last.
            case JournalEnd(var end) when end == LastSequenceNr:
                (Term, WriteFault) = (end, null);
                Tidy(leadership.HasHeld || leadership.IsMakingRoom ? Task.CompletedTask : store.Reserve.FillAsync());
                leadership.Begin();
                Tidy(store.SweepAsync(Term, Ledger.Files.Select(file => file.Name).ToHashSet()));
                OnTakenOver();
                break;
            case JournalEnd or Status.Failure:
                Log.Warning("The store could not be claimed: {Cause}", message);
                Context.Stop(Self);
                break;
            case Reading(var answer, var written, var end, _) when end >= written && end <= LastSequenceNr:
                Chunk.Send(Sender, answer, Self);
                break;
            case Reading(_, var written, var end, var refuse):
                string cause = end < written ? Store.Restored : "another coordinator has written to it";
                Log.Warning("The store is read again: {Cause}", cause);
                Chunk.Send(Sender, refuse(new InvalidDataException(cause)), Self);
                Context.Stop(Self);
                break;
            case Unconfirmed(var fault, var refuse):
                Chunk.Send(Sender, refuse(fault), Self);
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
        leadership.NoteWrite(cause);
        MakeRoomFor((@event as Commit)?.Events ?? [], cause);
    }

    /// <summary>Akka would go on after a rejected row, and leave a gap in the numbers.</summary>
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    private static bool IsDeletion(ImmutableArray<LedgerEvent> events) =>
        !events.IsEmpty && events.All(change => change is JobDeleted or BatchDeleted or InstanceDropped);

    private void ReadJournalEnd(
        IActorRef asker, object answer, Func<Exception, object> refuse, Func<Exception, object> failure)
    {
        long written = LastSequenceNr;
        store.JournalEndAsync().PipeTo(Self, asker, end => new Reading(answer, written, end, refuse), failure);
    }

    private InvalidDataException Gap(long next) => new(
        $"its journal lacks the rows from {_replayed + 1} to {next - 1}. "
        + "Restore a backup, or run satsched store repair");

    /// <summary>Why this node must stop. One that has lost the store never takes it back, or two would fight.</summary>
    private async Task<string?> ObjectionAsync(Exception? damage) =>
        !await store.IsSameAsync() ? "this node's database now holds another store; start the node again to use that"
        : damage is not null ? throw damage
        : leadership.HasHeld && _holder != leadership.Id && await store.HasClaimAsync(leadership.Id)
            ? "another coordinator has taken over this node's database"
            : null;

    private async Task EraseAsync(List<StoredFile> files, bool isUrgent)
    {
        await store.EraseAsync(files.Select(file => file.Name));
        if (isUrgent)
        {
            await store.VacuumAsync();
            leadership.EndMakingRoom();
        }
    }

    private sealed record Checked(string? Objection);

    private sealed record Unreadable(Exception Fault);

    private sealed record TryClaim;

    private sealed record Reading(object Answer, long Written, long JournalEnd, Func<Exception, object> Refuse);

    private sealed record Unconfirmed(Exception Fault, Func<Exception, object> Refuse);

    private sealed record JournalEnd(long Number);
}
