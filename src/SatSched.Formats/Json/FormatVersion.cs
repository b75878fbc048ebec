using System.Buffers;
using System.Text.Json;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Formats.Json;

/// <summary>Which version of the instance and schedule formats a file has, or needs.</summary>
internal static class FormatVersion
{
    /// <summary>The oldest that can hold the instance. Its schedules have the same.</summary>
    public static int Of(Instance instance) =>
        instance.Terms.HorizonS is not null || ModelExtensions.Of(instance).Any() ? 2 : 1;

    /// <param name="kind">"instance" or "schedule".</param>
    public static string Name(string kind, int version) => Invariant($"satsched-{kind}/{version}");

    /// <summary>What a document states, wherever its "format" stands. One that states none is of format 1.</summary>
    public static int StatedIn(ReadOnlySequence<byte> utf8, string kind)
    {
        var json = new JsonCursor(utf8, objectToUnknown: null);
        try
        {
            // Looking for a "format" that is absent would take a pass over the whole file.
            if ((!utf8.IsSingleSegment || utf8.FirstSpan.IndexOf("\"format\""u8) >= 0)
                && json.Open(new(kind, [], ["format"])) is var fields
                && json.NextField(ref fields, out _))
            {
                return json.Text() == Name(kind, 2) ? 2 : 1;
            }
        }
        catch (JsonException)
        {
            // The reading proper reports the first fault.
        }

        return 1;
    }

    /// <summary>Refuses a "format" under the cursor that is not the one being read.</summary>
    public static void Check(ref JsonCursor json, string kind, int version)
    {
        if (json.Text() != Name(kind, version))
        {
            throw json.Expected($"\"{Name(kind, 1)}\" or \"{Name(kind, 2)}\"");
        }
    }
}
