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

    /// <summary>Columns that are headed like a later field, and hold something else.</summary>
    private readonly List<(Field<Satellite> Field, Column Column)> _foreign;

    private readonly HashSet<Column> _guessed = [];

    /// <summary>For each column, the first row to which its cell does not apply.</summary>
    private readonly Dictionary<Column, SheetRow> _needless = [];

    public SatelliteRows(Table table)
    {
        _table = table;
        var later = Figures.All.Where(each => each.Column.IsLater && table.Has(each.Column)).ToList();
        bool knowsLater = later.Exists(each => IsSpeltAsOurs(each.Column)
            && (each.Field.AppliesTo(SatelliteFields.Blank) || each.Column == MaxOffNadir));
        _foreign = knowsLater ? [] : later.FindAll(each => !IsSpeltAsOurs(each.Column) && IsForeign(each));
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
        foreach (var (field, column) in _foreign)
        {
            yield return $"the column {Excerpt.Of(_table.HeadingOf(column))} is not used: none of its cells is "
                + (field is WordField<Satellite> word ? word.Choices : "a number");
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

    private bool Has(SheetRow row, Column column) =>
        _table.Text(row, column) is not null && !_foreign.Exists(each => each.Column == column);

    /// <summary>"pointing" or "Look side" may be a user's own heading; "lookSide" is not.</summary>
    private bool IsSpeltAsOurs(Column column) =>
        _table.HeadingOf(column) == column.Name && column.Name.Any(char.IsUpper);

    /// <summary>Whether a column holds only what is not even a slip for a value of its field.</summary>
    private bool IsForeign((Field<Satellite> Field, Column Column) candidate)
    {
        var cells = _table.Rows.Select(row => _table.Text(row, candidate.Column)).OfType<string>().ToList();
        return cells.Count > 0 && cells.TrueForAll(cell => candidate.Field is WordField<Satellite> word
            ? Misspelling.Of(cell, word.Words) is null
            : Numeral.Parse(Spelling.Plain(cell)) is null);
    }
}
