using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Gis;
using SatSched.Formats.Text;
using SatSched.Orbits;
using SatSched.Orbits.Windows;
using static System.FormattableString;

namespace SatSched.Formats.Tables;

/// <summary>Reads the points and areas to image, from one file or several.</summary>
internal sealed class TargetTable
{
    /// <summary>A layer may have the same flaw in thousands of features.</summary>
    private const int MostRowWarnings = 10;

    /// <summary>All but the id and the place, which may come from other columns.</summary>
    private static readonly FieldColumns<Target> Plain =
        new(TargetFields.All.Except([TargetFields.Id, TargetFields.Latitude, TargetFields.Longitude]));

    private static readonly Column Id = Column.Of(TargetFields.Id);
    private static readonly Column Name = Plain[TargetFields.Name];
    private static readonly Column Duration = Plain[TargetFields.Duration];
    private static readonly Column Deadline = Plain[TargetFields.Deadline];
    private static readonly Column Required = Plain[TargetFields.Required];
    private static readonly Column[] Columns = [Id, .. PlaceColumns.All, .. Plain.Columns];

    private readonly Dictionary<string, (string File, SheetRow Row)> _rowsById = [];
    private readonly ImmutableArray<Target>.Builder _targets = ImmutableArray.CreateBuilder<Target>();
    private int _areas;

    /// <summary>With those skipped, so that mending one renumbers no other.</summary>
    private int _rows;

    public static ImmutableArray<Target> Read(string path, Action<string> warn) => Read([path], warn);

    /// <summary>The files' targets, in order. An id may be used once in all of them.</summary>
    public static ImmutableArray<Target> Read(
        IReadOnlyList<string> paths, Action<string> warn, TableReading? reading = null)
    {
        var all = new TargetTable();
        HashSet<string> read = [];
        foreach (string path in paths)
        {
            byte[] content = TextFile.ReadBytes(path, TextFile.MaxTextBytes);
            all.Add(
                read.Add(Path.GetFullPath(path)) ? content : throw new InputException(path, null, "it is given twice"),
                path,
                warn,
                reading);
        }

        return all._targets.DrainToImmutable();
    }

    public static ImmutableArray<Target> Parse(
        byte[] content, string file, Action<string> warn, TableReading? reading = null)
    {
        var all = new TargetTable();
        all.Add(content, file, warn, reading);
        return all._targets.DrainToImmutable();
    }

    private static Target TargetOf(Table table, SheetRow row, string id, Action<string> warn)
    {
        string name = Excerpt.Of(table.Text(row, Name) ?? id);
        var target = Placed(new() { Id = id }, table, row, cause => warn($"{name} {cause}"), Fault);
        target = Plain.Read(table, row, target);
        table.CheckEnd(row, Deadline);
        if (target is { IsArea: true, DurationS: not null })
        {
            warn($"{name} is an area, so its {Duration.Name} is not used");
            target = target with { DurationS = null };
        }

        if (target.DurationS < Pass.Resolution)
        {
            throw table.Fault(row, Duration, Invariant($"and must be at least {Pass.Resolution}"));
        }

        return InstanceChecks.FaultOf(target) is { } fault ? throw table.Fault(row, fault) : target;

        Exception Fault(string cause) => table.Fault(row, $"{name} {cause}");
    }

    private static Target Placed(
        Target target, Table table, SheetRow row, Action<string> warn, Func<string, Exception> fault)
    {
        var shape = PlaceColumns.ShapeOf(table, row, warn);
        if (shape.Point is var (lonDeg, latDeg))
        {
            return target with { LatDeg = latDeg, LonDeg = lonDeg };
        }

        if (shape.Fault is { } cause)
        {
            throw fault(cause);
        }

        // One point beside a polygon is where a map puts its label.
        if (shape.Points.Count > 1)
        {
            warn("has points as well as polygons, and only the polygons are used");
        }

        return target with { Region = new Regions(warn, fault).OfDrawn(shape.Polygons) };
    }

    private static bool IsUnique(Table table, Column column) =>
        table.Rows.Select(row => table.Text(row, column)).OfType<string>().Distinct().Count() == table.Rows.Count;

    /// <summary>A column such as code may hold a kind or a country. One that says id must be one.</summary>
    private static void DropRepeatingCode(Table table)
    {
        if (table.Has(Id) && !table.IsChosen(Id) && Spelling.Key(table.HeadingOf(Id)) is var key
            && (Id.RankOf(key) < 0 || (key is "CODE" or "TARGET" && IsUnique(table, Name))) && !IsUnique(table, Id))
        {
            table.WarnOnce($"the column {Excerpt.Of(table.HeadingOf(Id))} repeats, so it is not used for the ids");
            table.Drop(Id);
        }
    }

    /// <summary>So common a heading may mean something else, such as a count of images, in which 1 is no yes.</summary>
    private static void DropForeignRequired(Table table, string file, Action<string> warn)
    {
        if (table.Rows.Find(row => table.Text(row, Required) is { } cell && TargetFields.Required.PlaceOf(cell) < 0)
            is { } odd)
        {
            warn($"{file}: {odd.Place}: {Excerpt.Of(table.Text(odd, Required)!)} is neither yes nor no, so the column "
                + $"{Excerpt.Of(table.HeadingOf(Required))} is not used, and no target of this file is required");
            table.Drop(Required);
        }
    }

    private void Add(byte[] content, string file, Action<string> warn, TableReading? reading)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxTargets, warn, reading: reading);
        DropForeignRequired(table, file, warn);
        Plain.DropForeign(table, vouches: _ => true).ForEach(warning => warn($"{file}: {warning}"));
        DropRepeatingCode(table);
        var idColumn = table.Has(Id) ? Id : IsUnique(table, Name) ? Name : null;
        int warnings = 0, before = _rows;
        _rows += table.Rows.Count;
        InputException? excess = null;
        table.ReadRows((row, index) =>
        {
            if (excess is not null)
            {
                return;
            }

            string id = idColumn is null ? Invariant($"T{before + index + 1}") : table.RequiredText(row, idColumn);
            if (_rowsById.TryGetValue(id, out var first))
            {
                throw table.Fault(row, $"the id {Excerpt.Of(id)} is already used on {first.Row.Place}"
                    + (first.File == file ? "" : $" of {first.File}"));
            }

            _targets.Add(TargetOf(table, row, id, cause =>
            {
                if (++warnings <= MostRowWarnings)
                {
                    warn($"{file}: {row.Place}: {cause}");
                }
            }));
            _areas += _targets[^1].IsArea ? 1 : 0;
            _rowsById[id] = (file, row);
            excess = Scenario.FaultOfCounts(_targets.Count, _areas) is { } limit ? table.Fault(row, limit) : null;
        });

        if (excess is not null)
        {
            throw excess;
        }

        if (warnings > MostRowWarnings)
        {
            warn(Invariant($"{file}: {warnings - MostRowWarnings} more such warnings are not shown"));
        }
    }
}
