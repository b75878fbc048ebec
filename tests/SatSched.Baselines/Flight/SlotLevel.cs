using Google.OrTools.Sat;

namespace SatSched.Baselines.Flight;

/// <summary>
/// How much of a recorder's room or of a battery's charge is gone, at the end of each slot in turn. It never falls
/// below zero, and may never exceed the capacity.
/// </summary>
internal sealed class SlotLevel(CpModel model, Outlook outlook, double capacity, double initial)
{
    private const double Million = 1e6, Rounding = 1e-4;

    private LinearExpr? _gone;
    private LinearExprBuilder _steady = LinearExpr.NewBuilder(), _partial = LinearExpr.NewBuilder();

    /// <summary>Drawn at one rate throughout the slot, or given back if negative.</summary>
    public void AddSteady(double amount) => _steady.Add(UnitsOf(amount));

    /// <summary>The same, for each unit of a variable.</summary>
    public void AddSteady(IntVar units, double amount) => _steady.AddTerm(units, UnitsOf(amount));

    /// <summary>Drawn at a rate for a time, of which the slot may hold all, some or none.</summary>
    public void Add(BoolVar happens, double perS, Core.Interval time, Core.Interval slot)
    {
        double seconds = Math.Min(time.EndS, slot.EndS) - Math.Max(time.StartS, slot.StartS);
        if (seconds > 0 && perS > 0)
        {
            bool isSteady = outlook == Outlook.Optimistic || seconds == slot.Seconds;
            (isSteady ? _steady : _partial).AddTerm(happens, UnitsOf(perS * seconds));
        }
    }

    /// <summary>What is drawn in a part of the slot counts as if at its start, and again as if at its end.</summary>
    public void EndSlot()
    {
        LinearExpr before = _gone ?? LinearExpr.Constant(UnitsOf(initial)), after = model.NewIntVar(0, Most(0), "");
        model.Add(after >= before + _steady + _partial);
        model.Add(after >= _partial);
        model.Add(before + _partial <= Most(0));
        (_gone, _steady, _partial) = (after, LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
    }

    /// <summary>So much must be left after the last slot.</summary>
    public void Keep(double reserve) => model.Add(_gone! <= Most(reserve));

    /// <summary>The optimist has the verifier's tolerance too.</summary>
    private long Most(double reserve) => -UnitsOf(reserve - capacity) + (outlook == Outlook.Optimistic ? 1 : 0);

    private long UnitsOf(double drawn) => (long)(outlook == Outlook.Optimistic
        ? Math.Floor((drawn * Million) + Rounding)
        : Math.Ceiling((drawn * Million) - Rounding));
}
