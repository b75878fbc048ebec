using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Core.Replanning;

namespace SatSched.Solver.Resources;

/// <summary>What an idle satellite's battery would gain from the horizon's start on, if it had no ceiling.</summary>
internal sealed class IdleCharge
{
    /// <param name="marginS">By which each shadow is taken to begin earlier and end later.</param>
    /// <param name="outset">Nothing is gained before it is free, and its contacts draw on it too.</param>
    public IdleCharge(Satellite satellite, Trajectory trajectory, double marginS, Outset? outset)
    {
        List<(double AtS, double Ws)> corners = [(0, 0)];
        var changes = trajectory.Shadows
            .SelectMany(each => new[] { (each.StartS - marginS, 1, 0), (each.EndS + marginS, -1, 0) })
            .Concat((outset?.Contacts ?? []).SelectMany(each => new[] { (each.StartS, 0, 1), (each.EndS, 0, -1) }))
            .Append((trajectory.EndS, 0, 0));
        int shadows = 0, contacts = 0;
        GoOn(outset?.FreeS ?? 0, 0);
        foreach (var (atS, shadow, contact) in changes.Order())
        {
            GoOn(atS, (shadows > 0 ? 0 : satellite.ChargeW) - satellite.IdleW - (contacts * satellite.DownlinkW));
            (shadows, contacts) = (shadows + shadow, contacts + contact);
        }

        TimesS = [.. corners.Select(corner => corner.AtS)];
        Watts = [.. corners.Zip(corners.Skip(1), (from, to) => (to.Ws - from.Ws) / (to.AtS - from.AtS))];
        GainsWs = [.. corners.Select(corner => corner.Ws)];

        void GoOn(double untilS, double watts)
        {
            var (atS, ws) = corners[^1];
            if ((untilS = Math.Min(untilS, trajectory.EndS)) > atS)
            {
                corners.Add((untilS, ws + (watts * (untilS - atS))));
            }
        }
    }

    /// <summary>The horizon's start, each change of the watts, and the horizon's end.</summary>
    public double[] TimesS { get; }

    /// <summary>By then, in watt-seconds.</summary>
    public double[] GainsWs { get; }

    /// <summary>From each of those times to the next.</summary>
    public double[] Watts { get; }

    public double EndS => TimesS[^1];

    /// <summary>The place of the first of <see cref="TimesS"/> that is after a time of the horizon.</summary>
    public int After(double timeS) => Array.BinarySearch(TimesS, timeS) is var found && found < 0 ? ~found : found + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GainWs(double timeS) => After(timeS) - 1 is var last && last < Watts.Length
        ? GainsWs[last] + (Watts[last] * (timeS - TimesS[last]))
        : GainsWs[^1];
}
