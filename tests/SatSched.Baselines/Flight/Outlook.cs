namespace SatSched.Baselines.Flight;

/// <summary>To which side the model errs where it cuts time into slots.</summary>
internal enum Outlook
{
    /// <summary>Contacts fill whole slots, and every solution is a valid schedule.</summary>
    Pessimistic,

    /// <summary>Contacts take any share of a slot, and every valid schedule is a solution.</summary>
    Optimistic,
}
