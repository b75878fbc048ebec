using CsvHelper;
using SatSched.Core.Fields;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Orbits;

namespace SatSched.Formats.Scenarios;

/// <summary>Writes a scenario's elements, satellites and points as tables that read back as the same.</summary>
internal static class ScenarioTables
{
    /// <summary>As OMM in CSV, which unlike two-line elements loses no digit.</summary>
    public static void WriteOrbits(Stream stream, Scenario scenario) => Write(
        stream,
        scenario.Fleet,
        [
            ("OBJECT_NAME", each => each.Satellite.Id),
            ("EPOCH", each => each.Elements.Epoch),
            ("MEAN_MOTION", each => each.Elements.MeanMotionRevPerDay),
            ("ECCENTRICITY", each => each.Elements.Eccentricity),
            ("INCLINATION", each => each.Elements.InclinationDeg),
            ("RA_OF_ASC_NODE", each => each.Elements.NodeDeg),
            ("ARG_OF_PERICENTER", each => each.Elements.PerigeeDeg),
            ("MEAN_ANOMALY", each => each.Elements.MeanAnomalyDeg),
            ("BSTAR", each => each.Elements.BStar),
        ]);

    public static void WriteFleet(Stream stream, Scenario scenario) =>
        Write(stream, [.. scenario.Fleet.Select(each => each.Satellite)], SatelliteFields.All, SatelliteFields.Blank);

    public static void WriteTargets(Stream stream, Scenario scenario) =>
        Write(stream, scenario.Targets, TargetFields.All, TargetFields.Blank);

    /// <summary>With a column for each field that some item must state or has set.</summary>
    private static void Write<T>(Stream stream, IReadOnlyList<T> items, Field<T>[] fields, T blank) => Write(
        stream,
        items,
        [
            .. fields
                .Where(field => field.Aliases is not null
                    && items.Any(item => field.AppliesTo(item) && (field.IsRequired || !field.IsSame(item, blank))))
                .Select(field => (field.Name, (Func<T, object?>)(item => ValueOf(field, item)))),
        ]);

    private static object? ValueOf<T>(Field<T> field, T item) => !field.AppliesTo(item) ? null : field switch
    {
        NumberField<T> number => number.Get(item),
        WordField<T> word => word.Words[word.Get(item)],
        Field<T, DateTimeOffset?> time => time.Get(item),
        _ => ((Field<T, string?>)field).Get(item),
    };

    private static void Write<T>(Stream stream, IReadOnlyList<T> items, (string Name, Func<T, object?> Of)[] columns)
    {
        using var csv = CsvWriter.Create(stream, ScheduleCsv.ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader([.. columns.Select(column => column.Name)]);
        foreach (var item in items)
        {
            foreach (object? value in columns.Select(column => column.Of(item)))
            {
                if (value is double number)
                {
                    csv.WriteField(number);
                }
                else
                {
                    csv.WriteField(value is DateTimeOffset time ? UtcTime.Exact(time) : (string?)value ?? "");
                }
            }

            csv.EndRecord();
        }
    }
}
