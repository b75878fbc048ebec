using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SatSched.Solver.Agile;

/// <summary>
/// The labels that a path may go on from, in order of end. Values rise with time, so only the newest can improve a
/// path, and of those only the blocks within reach are looked at.
/// </summary>
internal sealed class StareLabels
{
    private const int Lanes = SightTable.Lanes;

    /// <summary>A coordinate's bits, each followed by two zeros.</summary>
    private static readonly int[] Spread = [.. Enumerable.Range(0, 512)
        .Select(bits => Enumerable.Range(0, 9).Sum(bit => ((bits >> bit) & 1) << (3 * bit)))];

    private readonly List<Label> _labels = [];
    private readonly List<long> _order = [];
    private LabelBlock[] _blocks = new LabelBlock[Lanes];
    private BlockGroup[] _groups = new BlockGroup[1];
    private float[] _headStartByGap = [];
    private TurnTable _turns = null!;
    private int _blockCount;

    // Blocks before this one can make any turn.
    private int _firstTurning;

    /// <summary>The label with the greatest value, or nothing if none is above 0.</summary>
    public int Best { get; private set; }

    /// <summary>Its value, or 0.</summary>
    public int Most { get; private set; }

    public ref readonly Label this[int label] => ref CollectionsMarshal.AsSpan(_labels)[label];

    private int GroupCount => (_blockCount + Lanes - 1) / Lanes;

    public void Reset(TurnTable turns)
    {
        (_turns, _blockCount, _firstTurning, Best, Most) = (turns, 0, 0, BestTwo.Nothing, 0);
        _labels.Clear();
        _headStartByGap = _headStartByGap.Length <= turns.FreeGap ? new float[turns.FreeGap + 1] : _headStartByGap;
        for (int gap = turns.LeastGap; gap <= turns.FreeGap; gap++)
        {
            double degrees = turns.DegreesWithin(gap) - turns.DegreesWithin(turns.LeastGap);
            _headStartByGap[gap] = gap == turns.FreeGap ? turns.Widest(gap) : TurnTable.ChordSquaredOf(degrees * 0.999);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceTo(int step)
    {
        for (int block = _firstTurning; block < _blockCount; block++)
        {
            int gap = Math.Min(step - _blocks[block].End, _turns.FreeGap);
            SetGap(block, gap);
            _firstTurning += gap == _turns.FreeGap ? 1 : 0;
        }
    }

    /// <summary>Keeps those that no others beat.</summary>
    /// <param name="labels">All that ended the least gap before the present step.</param>
    /// <param name="detour">More than the dearest price of a turn. Null keeps them all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Label> labels, in TurnPrice? detour)
    {
        _order.Clear();
        for (int index = 0; index < labels.Length; index++)
        {
            if (detour is not { } price || !IsBeaten(labels[index], price))
            {
                // With their coordinates' bits interleaved, sights that are close mostly sort together.
                var (x, y, z) = labels[index].AtEnd;
                _order.Add(((long)(SpreadOf(x) | (SpreadOf(y) << 1) | (SpreadOf(z) << 2)) << 32) + index);
            }
        }

        _order.Sort();
        int first = _labels.Count;
        foreach (long key in _order)
        {
            ref readonly var label = ref labels[(int)key];
            (Best, Most) = label.Paths.First > Most ? (_labels.Count, label.Paths.First) : (Best, Most);
            _labels.Add(label);
        }

        for (; first < _labels.Count; first += Lanes)
        {
            AddBlock(first, Math.Min(Lanes, _labels.Count - first));
        }

        static int SpreadOf(float coordinate) => Spread[float.ConvertToIntegerNative<int>((coordinate + 1) * 255)];
    }

    /// <summary>Offers the paths that can turn to a sight by the present step and go on to this lead.</summary>
    /// <param name="settling">What every turn costs besides its price.</param>
    /// <param name="floor">Paths that are worth no more are of no use, and may be passed over.</param>
    /// <param name="onlyTurning">True to pass over most labels that can make any turn by now.</param>
    /// <returns>Whether any was taken.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool OfferTo(
        ref BestTwo paths,
        in Sight sight,
        int lead,
        int step,
        in TurnPrice price,
        int settling,
        int floor,
        bool onlyTurning)
    {
        var (groups, blocks, to, own) = (_groups, _blocks, Sights.AllAt(sight), Vector256.Create(lead));
        bool isTaken = false, isFree = price.IsFree;
        int oldest = onlyTurning ? _firstTurning / Lanes : 0;
        for (int place = GroupCount - 1; place >= oldest; place--)
        {
            ref var group = ref groups[place];
            int needed = Math.Max(floor, paths.Second) + settling;
            if (group.MostSoFar <= needed)
            {
                break;
            }

            var least = group.LeastChordsSquared(to);
            var near = Vector256.LessThanOrEqual(least, group.Widest).AsInt32() & Vector256.GreaterThan(
                isFree ? group.Most : group.Most - price.Of(least), Vector256.Create(needed));
            for (uint hits = near.ExtractMostSignificantBits(); hits != 0; hits &= hits - 1)
            {
                int hit = BitOperations.TrailingZeroCount(hits);
                ref var block = ref blocks[(place * Lanes) + hit];
                var chords = block.AtEnd.ChordsSquared(to);
                var values =
                    Vector256.ConditionalSelect(Vector256.Equals(block.LeadBefore, own), block.Second, block.First);
                values = isFree ? values : values - price.Of(chords) - Vector256.Create(settling);
                var toBeat = Vector256.ConditionalSelect(
                    Vector256.Equals(block.Lead, Vector256.Create(paths.FirstLead)),
                    Vector256.Create(paths.First),
                    Vector256.Create(paths.Second));
                var fits =
                    Vector256.LessThanOrEqual(chords, Vector256.Create(Element.Of(ref group.Widest, hit))).AsInt32();
                var better =
                    Vector256.AndNot(fits & Vector256.GreaterThan(values, toBeat), Vector256.Equals(block.Lead, own));
                for (uint lanes = better.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    isTaken |= paths.Offer(values[lane], Element.Of(ref block.Lead, lane), block.Label + lane, step);
                }
            }
        }

        return isTaken;
    }

    /// <summary>
    /// Whether labels that are worth as much could be at this one's sight before it is free to leave, and one of them
    /// may go on to any two leads that it may. The widest turn grows ever faster with the gap, so they reach all that
    /// it does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsBeaten(in Label label, in TurnPrice detour)
    {
        var (groups, blocks, to, rivals) = (_groups, _blocks, Sights.AllAt(label.AtEnd), default(Rivals));
        var value = Vector256.Create(label.Paths.First);
        for (int place = GroupCount - 1; place >= 0 && groups[place].MostSoFar >= label.Paths.First; place--)
        {
            ref var group = ref groups[place];
            var least = group.LeastChordsSquared(to);
            var near = Vector256.LessThanOrEqual(least, group.HeadStart).AsInt32()
                & Vector256.GreaterThanOrEqual(detour.IsFree ? group.Most : group.Most - detour.Of(least), value);
            for (uint hits = near.ExtractMostSignificantBits(); hits != 0; hits &= hits - 1)
            {
                int hit = BitOperations.TrailingZeroCount(hits);
                ref var block = ref blocks[(place * Lanes) + hit];
                var chords = block.AtEnd.ChordsSquared(to);
                var costs = detour.IsFree ? Vector256<int>.Zero : detour.Of(chords) + Vector256<int>.One;
                var headStart = Vector256.Create(Element.Of(ref group.HeadStart, hit));
                var beats = Vector256.GreaterThanOrEqual(block.First - costs, value)
                    & Vector256.LessThanOrEqual(chords, headStart).AsInt32();
                for (uint lanes = beats.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes), before = Element.Of(ref block.LeadBefore, lane);
                    int own = before == label.Paths.FirstLead ? label.Paths.Second : label.Paths.First;
                    bool mayGoBack = before == label.Lead || Element.Of(ref block.Second, lane) - costs[lane] >= own;
                    int barred = mayGoBack ? BestTwo.Nothing : before;
                    if (rivals.AddAndCover(Element.Of(ref block.Lead, lane), barred, label.Lead))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(int first, int count)
    {
        if (_blockCount == _blocks.Length)
        {
            Array.Resize(ref _blocks, 2 * _blocks.Length);
            Array.Resize(ref _groups, 2 * _groups.Length);
        }

        var (place, slot) = Math.DivRem(_blockCount, Lanes);
        var unreachable = Vector256.Create(BestTwo.Unreachable);
        ref var group = ref _groups[place];
        if (slot == 0)
        {
            group = new() { Most = unreachable, MostSoFar = place > 0 ? _groups[place - 1].MostSoFar : unreachable[0] };
        }

        ref var block = ref _blocks[_blockCount];
        block = new() { First = unreachable, Second = unreachable, Label = first, End = this[first].End };
        var (low, high, most) = (this[first].AtEnd, this[first].AtEnd, BestTwo.Unreachable);
        for (int lane = 0; lane < count; lane++)
        {
            ref readonly var label = ref this[first + lane];
            var (x, y, z) = label.AtEnd;
            block.AtEnd.Set(lane, label.AtEnd);
            Element.Of(ref block.First, lane) = label.Paths.First;
            Element.Of(ref block.Second, lane) = label.Paths.Second;
            Element.Of(ref block.Lead, lane) = label.Lead;
            Element.Of(ref block.LeadBefore, lane) = label.Paths.FirstLead;
            low = new(float.MinNative(low.X, x), float.MinNative(low.Y, y), float.MinNative(low.Z, z));
            high = new(float.MaxNative(high.X, x), float.MaxNative(high.Y, y), float.MaxNative(high.Z, z));
            most = Math.Max(most, label.Paths.First);
        }

        group.Low.Set(slot, low);
        group.High.Set(slot, high);
        (Element.Of(ref group.Most, slot), group.MostSoFar) = (most, Math.Max(group.MostSoFar, most));
        SetGap(_blockCount++, _turns.LeastGap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetGap(int block, int gap)
    {
        ref var group = ref _groups[block / Lanes];
        Element.Of(ref group.Widest, block % Lanes) = _turns.Widest(gap);
        Element.Of(ref group.HeadStart, block % Lanes) = _headStartByGap[gap];
    }
}
