using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Reads the figures in a fleet table's rows, and notes which were guessed and which do not apply.</summary>
internal sealed class SatelliteRows
{
    private static readonly FieldColumns<Satellite> Figures = new(SatelliteFields.All.Except([SatelliteFields.Id]));
    private static readonly Column MaxRoll = Figures[SatelliteFields.MaxRoll];
    private static readonly Column MaxOffNadir = Figures[SatelliteFields.MaxOffNadir];

    private readonly Table _table;

    private readonly List<string> _foreignWarnings;
    private readonly HashSet<Column> _guessed = [];

    /// <summary>For each column, the first row to which its cell does not apply.</summary>
    private readonly Dictionary<Column, SheetRow> _needless = [];

    public SatelliteRows(Table table)
    {
        _table = table;
        _foreignWarnings = Figures.DropForeign(
            table, field => field.AppliesTo(SatelliteFields.Blank) || field == SatelliteFields.MaxOffNadir);
    }

    public static IEnumerable<Column> Columns => Figures.Columns;

    public Satellite Read(SheetRow row, string id)
    {
        var satellite = SatelliteFields.Blank with { Id = id };
        foreach (var (field, own) in Figures.All)
        {
            // For a rolling satellite, the widest angle off nadir is its widest roll.
            var column = own == MaxRoll && !satellite.IsAgile && !Has(row, own) ? MaxOffNadir : own;
            if (!field.AppliesTo(satellite))
            {
                if (Has(row, own) && !IsHarmless(field, _table.Text(row, own)!, satellite))
                {
                    _needless.TryAdd(own, row);
                }
            }
            else if (Has(row, column))
            {
                satellite = _table.Read(row, column, field, satellite);
            }
            else if (field is NumberField<Satellite> { Guess: { } guess } number)
            {
                satellite = number.Set(satellite, guess);
                _guessed.Add(own);
            }
        }

        return InstanceChecks.FaultOf(satellite) is { } cause ? throw _table.Fault(row, cause) : satellite;
    }

    /// <summary>For the rows that were read.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (string warning in _foreignWarnings)
        {
            yield return warning;
        }

        foreach (var (field, column) in Figures.All.Where(each => _needless.ContainsKey(each.Column)))
        {
            yield return $"{_needless[column].Place}: {field.Name} is ignored for {field.Scope!.Others}"
                + (column == MaxOffNadir ? " that has maxRollDeg" : "");
        }

        if (_guessed.Count > 0)
        {
            yield return "defaults are used where these are not given: "
                + string.Join(", ", Columns.Where(_guessed.Contains).Select(column => column.Name));
        }
    }

    /// <summary>Whether ignoring the cell changes nothing: it holds the default, or repeats the widest roll.</summary>
    private static bool IsHarmless(Field<Satellite> field, string cell, Satellite satellite) => field switch
    {
        NumberField<Satellite> number => Numeral.Parse(Spelling.Plain(cell)) is { } value
            && value == (number == SatelliteFields.MaxOffNadir ? satellite.MaxRollDeg : number.Get(satellite)),
        WordField<Satellite> word => word.PlaceOf(cell) == 0,
        _ => false,
    };

    private bool Has(SheetRow row, Column column) => _table.Text(row, column) is not null;
}
