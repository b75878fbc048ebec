using System.Runtime.CompilerServices;

namespace SatSched.Solver.Agile;

/// <summary>
/// What the windows of one stretch of time are worth to an ant, given the targets that it holds there.
/// </summary>
internal sealed class StareOffers(double[] priorities)
{
    private StareWindows _windows = null!;
    private float[] _appeal = [];
    private float[] _charge = [];
    private float[] _mostGain = [];

    /// <summary>By target, for those of the stretch: what its best capture would be worth.</summary>
    public float[] Worths { get; } = new float[priorities.Length];

    /// <summary>By target: how many of the stretch's visits capture it.</summary>
    public int[] Covers { get; } = new int[priorities.Length];

    /// <summary>The windows that are worth trying, in order of first start.</summary>
    public List<int> Windows { get; } = [];

    /// <summary>The stretch is the windows from one index up to another.</summary>
    public int From { get; private set; }

    public int Until { get; private set; }

    /// <summary>The most steps from an offered window's first start to its last.</summary>
    public int Longest { get; private set; }

    /// <summary>Of the shortest stare offered.</summary>
    public int FewestSteps { get; private set; }

    public void Reset(StareWindows windows, int from, int until)
    {
        (_windows, From, Until, Longest, FewestSteps) = (windows, from, until, 0, int.MaxValue);
        Windows.Clear();
        if (_appeal.Length < windows.All.Length)
        {
            int length = windows.All.Length;
            (_appeal, _charge, _mostGain) = (new float[length], new float[length], new float[length]);
        }
    }

    /// <summary>Offers a window, if it gains anything while none of its targets is held.</summary>
    /// <param name="appeal">By what it multiplies the worths of its targets.</param>
    /// <param name="charge">What it pays for its own time.</param>
    public void Add(int window, double appeal, double charge)
    {
        (_appeal[window], _charge[window]) = ((float)appeal, (float)charge);
        if ((_mostGain[window] = GainOf(window)) > 0)
        {
            Windows.Add(window);
            FewestSteps = Math.Min(FewestSteps, _windows.All[window].Steps);
            Longest = Math.Max(Longest, _windows.All[window].Last - _windows.All[window].First);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int window) => window >= From && window < Until;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float MostGainOf(int window) => _mostGain[window];

    /// <summary>Whether a stare's lead is held already. Another window serves its other targets as well.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSpent(in StareWindow window) => !window.IsScan && Covers[window.Lead] > 0;

    /// <summary>What a visit to the window adds to those that are held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float GainOf(int window)
    {
        float worth = 0;
        var targets = _windows.TargetsOf(_windows.All[window]);
        var worths = _windows.WorthsOf(_windows.All[window]);
        foreach (int target in worths.IsEmpty ? targets : [])
        {
            worth += Covers[target] == 0 ? Worths[target] : 0;
        }

        for (int index = 0; index < worths.Length; index++)
        {
            int target = targets[index];
            float shortfall = (float)priorities[target] - worths[index];
            worth += Covers[target] == 0 ? float.MaxNative(0, Worths[target] - shortfall) : 0;
        }

        return (worth * _appeal[window]) - _charge[window];
    }

    /// <summary>Counts a visit to the window in, with 1, or out, with -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cover(int window, int change)
    {
        foreach (int target in _windows.TargetsOf(_windows.All[window]))
        {
            Covers[target] += change;
        }
    }
}
