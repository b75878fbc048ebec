namespace SatSched.Core.Fields;

/// <summary>The fields of the fleet's terms, which stand at the top of an instance.</summary>
internal static class TermFields
{
    public static NumberField<PlanTerms>[] All { get; } =
    [
        new("horizonS", new(0, 31 * 86_400), t => t.HorizonS, (t, v) => t with { HorizonS = v }) { Format = 2 },
        new(
            "timeStepS",
            new(PlanTerms.LeastStepS, PlanTerms.MostStepS),
            t => t.TimeStepS,
            (t, v) => t with { TimeStepS = v })
        { Format = 2 },
        new("maxObservations", Bounds.Amount, t => t.MaxObservations, (t, v) => t with { MaxObservations = (int)v })
        { Format = 2, IsCount = true },
    ];
}
