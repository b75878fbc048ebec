namespace SatSched.Core.Fields;

/// <summary>The fields of the fleet's terms, which stand at the top of an instance of format 2.</summary>
internal static class TermFields
{
    public static NumberField<PlanTerms>[] All { get; } =
    [
        new("horizonS", new(0, 31 * 86_400), t => t.HorizonS, (t, v) => t with { HorizonS = v }),
        new(
            "timeStepS",
            new(PlanTerms.LeastStepS, PlanTerms.MostStepS),
            t => t.TimeStepS,
            (t, v) => t with { TimeStepS = v }),
        new("maxObservations", Bounds.Amount, t => t.MaxObservations, (t, v) => t with { MaxObservations = (int)v })
        { IsCount = true },
    ];
}
