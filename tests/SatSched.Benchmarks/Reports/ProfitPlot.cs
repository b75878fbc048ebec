using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SatSched.Actors;
using SatSched.Benchmarks.Running;

namespace SatSched.Benchmarks.Reports;

/// <summary>Profit against time as SVG: means over seeds and then instances, in percent of the best known.</summary>
internal sealed class ProfitPlot
{
    private const int Points = 150;
    private const double EarliestShare = 0.005;

    // Told apart with any kind of colour vision.
    private static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    private static readonly OxyColor Orange = OxyColor.Parse("#D55E00");
    private static readonly OxyColor Green = OxyColor.Parse("#009E73");
    private static readonly OxyColor Pink = OxyColor.Parse("#CC79A7");
    private static readonly OxyColor Grey = OxyColor.Parse("#777777");
    private static readonly OxyColor Faint = OxyColor.Parse("#E4E4E4");

    private readonly List<Contest> _contests;
    private readonly PlotModel _model;

    // Where the time axis ends: in seconds if all instances have one full time, and otherwise in percent of it.
    private readonly double _end;

    private ProfitPlot(List<Contest> contests)
    {
        _contests = contests;
        bool inSeconds = contests.TrueForAll(contest => contest.FullS == contests[0].FullS);
        _end = inSeconds ? contests[0].FullS : 100;
        string subject = contests is [var only] ? only.Name : $"mean of {contests.Count} instances";
        _model = new PlotModel
        {
            Title = $"Profit against time: {subject}",
            TitleFontSize = 16,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = Faint,
            Padding = new OxyThickness(12),
        };
        _model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendSymbolLength = 28,
            LegendLineSpacing = 8,
            LegendFontSize = 13,

            // Browsers set text wider than the library measures it, and the legend is clipped.
            LegendPadding = 30,
            LegendMargin = 0,
        });
        AddAxis(new LogarithmicAxis { Minimum = EarliestShare * _end, Maximum = 1.1 * _end }, AxisPosition.Bottom)
            .Title = inSeconds ? "seconds of search" : "search time, % of the full time";
    }

    public static void Write(Stream stream, List<Contest> contests) =>
        new SvgExporter { Width = 900, Height = 440, UseVerticalTextAlignmentWorkaround = true }
            .Export(new ProfitPlot(contests).Draw(), stream);

    private PlotModel Draw()
    {
        AddCurve("proven upper bound", Blue, LineStyle.Dash, each => each.Full, point => point.UpperBound);
        AddCurve("hybrid", Blue, LineStyle.Solid, each => each.Full, point => point.Profit);
        AddMark("hybrid, given a tenth", Blue, MarkerType.Circle, each => each.Tenth, 0.1);
        AddCurve("CP-SAT LNS", Orange, LineStyle.Solid, each => each.CpSat, point => point.Profit);
        AddMark("CP-SAT exact model", Pink, MarkerType.Diamond, each => each.Exact, 1);
        AddCurve("IACO-TM", Green, LineStyle.Solid, each => each.Paper, point => point.Profit);
        AddCurve("greedy", Grey, LineStyle.Dot, each => each.Greedy, point => point.Profit);

        // The first moments of a search would flatten the rest, so the axis is fitted to where the curves end.
        double[] ends = [100, .. _model.Series.OfType<LineSeries>().Select(series => series.Points[^1].Y)];
        double margin = Math.Max(0.5, 0.15 * (ends.Max() - ends.Min()));
        var axis = new LinearAxis { Minimum = ends.Min() - margin, Maximum = ends.Max() + (2 * margin) };
        AddAxis(axis, AxisPosition.Left).Title = "profit, % of the best known";
        return _model;
    }

    private Axis AddAxis(Axis axis, AxisPosition position)
    {
        (axis.Position, axis.TickStyle, axis.AxisTitleDistance) = (position, TickStyle.None, 10);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, Faint);
        _model.Axes.Add(axis);
        return axis;
    }

    private void AddCurve(
        string title, OxyColor colour, LineStyle style, Func<Contest, Run[]> runs, Func<SearchProgress, double?> value)
    {
        var series = new LineSeries { Title = title, Color = colour, LineStyle = style, StrokeThickness = 2.2 };
        for (int index = 0; index <= Points; index++)
        {
            // The last point is the result, which may come a moment after the limit.
            double share = Math.Pow(EarliestShare, 1 - ((double)index / Points));
            double until = index == Points ? double.PositiveInfinity : share;
            AddPoint(series, share, runs, (contest, run) => run.At(until * contest.FullS) is { } at ? value(at) : null);
        }

        AddIfAny(series);
    }

    private void AddMark(string title, OxyColor colour, MarkerType marker, Func<Contest, Run[]> runs, double share)
    {
        var series = new LineSeries
        {
            Title = title,
            Color = OxyColors.Transparent,
            MarkerType = marker,
            MarkerFill = colour,
            MarkerSize = 5.5,
        };
        AddPoint(series, share, runs, (_, run) => run.Profit);
        AddIfAny(series);
    }

    /// <summary>Adds nothing unless every run of every instance has a value.</summary>
    private void AddPoint(LineSeries series, double share, Func<Contest, Run[]> runs, Func<Contest, Run, double?> value)
    {
        double percent = _contests.Average(contest => 100 / contest.Best
            * runs(contest).Select(run => value(contest, run) ?? double.NaN).DefaultIfEmpty(double.NaN).Average());
        if (double.IsFinite(percent))
        {
            series.Points.Add(new DataPoint(share * _end, percent));
        }
    }

    private void AddIfAny(LineSeries series)
    {
        if (series.Points.Count > 0)
        {
            _model.Series.Add(series);
        }
    }
}
