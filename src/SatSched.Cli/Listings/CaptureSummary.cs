using SatSched.Cli.Terminal;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>The part of a schedule's summary that tells what its captures are worth, and how they come down.</summary>
internal sealed class CaptureSummary(Plan plan)
{
    private const int MostRows = 20;

    private readonly CaptureFigures _figures = CaptureFigures.Of(plan);
    private readonly List<StationUse> _stations = StationUse.OfEach(plan);

    public void WriteTable(TextWriter writer)
    {
        if (_stations.Count == 0)
        {
            return;
        }

        var shown = _stations.Count > MostRows
            ? _stations.OrderByDescending(use => use.Received).Take(MostRows)
            : _stations;
        TextTable.Write(
            writer,
            ["Station", "Antennas>", "Contacts>", "In contact>", "Received>"],
            shown.Select(use => new[]
            {
                use.Station.Id, $"{use.Station.Antennas:N0}", $"{use.Contacts:N0}", Figures.Duration(use.ContactS),
                Figures.Amount(use.Received),
            }));
        writer.WriteLine(_stations.Count > MostRows
            ? $"These {MostRows} of {_stations.Count:N0} stations receive most; --json lists them all."
            : "");
    }

    public void WriteTotals(TextWriter writer)
    {
        var (priority, angleDeg, cloudPercent, delivered, onBoard, meanS, longestS) = _figures;
        if (plan.Instance.WorthVaries && priority > 0)
        {
            writer.WriteLine($"Worth     {Figures.Amount(plan.Schedule.Profit)} expected: "
                + $"{plan.Schedule.Profit / priority:0%} of the priority captured, {Figures.Amount(priority)}"
                + (cloudPercent is null ? "" : $"; mean cloud {cloudPercent:0}%"));
        }

        if (angleDeg is null)
        {
            return;
        }

        writer.WriteLine($"Angle     {angleDeg:0.0} degrees off nadir on average");
        if (onBoard is { } left)
        {
            writer.WriteLine($"Delivered {delivered:N0} of {Figures.Count(delivered + left, "capture")}"
                + (meanS is null ? "" : $", after {Figures.Duration(meanS.Value)} on average and ")
                + (longestS is null ? "" : $"{Figures.Duration(longestS.Value)} at most")
                + (left == 0 ? "" : $"; {left:N0} still on board"));
        }
    }

    public void WriteJson(JsonLayout layout)
    {
        _figures.WriteTo(layout, plan);
        if (_stations.Count > 0)
        {
            layout.List("stations", _stations, (json, use) =>
            {
                json.WriteString("id"u8, use.Station.Id);
                json.WriteNumber("contacts"u8, use.Contacts);
                json.WriteNumber("contactS"u8, use.ContactS);
                json.WriteNumber("received"u8, use.Received);
            });
        }
    }
}
