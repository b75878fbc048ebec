using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Omissions;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>What the report's scripts are given, as Page/data.d.ts declares it.</summary>
internal sealed class ReportData(Plan plan, Ground ground)
{
    private readonly Dictionary<string, int> _satellites =
        InstanceChecks.PositionsOf("satellite", plan.Instance.Satellites.Select(satellite => satellite.Id));

    private readonly Dictionary<string, int> _targets =
        InstanceChecks.PositionsOf("target", plan.Instance.Targets.Select(target => target.Id));

    private readonly FlightData _flight = new(plan);
    private readonly DownlinkData _downlink = new(plan);
    private readonly ChangeData _changes = new(plan);

    public void Write(Stream stream)
    {
        var (instance, schedule) = plan;
        using var layout = new JsonLayout(stream);
        layout.Text("name", instance.Name);
        layout.Text("epoch", UtcTime.After(instance.Epoch, 0));
        layout.Number("profit", schedule.Profit);
        layout.Number("upperBound", schedule.UpperBound);
        layout.Text("boundScope", BoundScopes.Of(instance).Word());
        layout.Number("horizonS", instance.Terms.HorizonS);
        layout.Number("maxObservations", instance.Terms.MaxObservations);
        plan.Run?.WriteTo(layout);
        layout.Number("firstS", instance.Windows.Select(window => window.StartS).DefaultIfEmpty().Min());
        layout.Number("lastS", instance.Windows.Select(window => window.EndS).DefaultIfEmpty().Max());
        layout.Truth("hasEstimatedStrips", ground.Footprints.Any(footprint => footprint.IsEstimated));
        CaptureFigures.Of(plan).WriteTo(layout, plan);
        layout.List("bottlenecks", plan.Run?.Bottlenecks ?? [], (json, bottleneck) =>
        {
            json.WriteString("change"u8, bottleneck.Change());
            json.WriteString("estimate"u8, bottleneck.Estimate());
            json.WriteNumber("gain"u8, bottleneck.Gain);
        });
        _downlink.Write(layout);
        _changes.Write(layout);
        if (instance.Terms.Clouds is { } clouds)
        {
            layout.Object("clouds", json => CloudData.Write(json, instance, clouds));
        }

        layout.List("satellites", instance.Satellites.Index(), (json, item) =>
        {
            WriteSatellite(json, item.Item, plan.Timelines[item.Index].OrbitUses);
            _flight.WriteSatellite(json, item.Index);
        });

        var windows = instance.Windows.CountBy(window => window.Target).ToDictionary();
        var omissions = plan.Omissions.ToDictionary(omission => omission.Target.Id);
        layout.List("targets", instance.Targets.Index(), (json, item) =>
        {
            WriteTarget(json, item.Item, windows.GetValueOrDefault(item.Index));
            if (omissions.TryGetValue(item.Item.Id, out var omission))
            {
                WriteOmission(json, omission);
            }
        });
        layout.List("areas", plan.Areas.Zip(ground.Areas), (json, item) =>
        {
            json.WriteNumber("target"u8, _targets[item.First.Target.Id]);
            AreaData.Write(json, item.First, item.Second);
        });
        layout.List("observations", schedule.Observations.Index(), (json, item) =>
        {
            WriteObservation(json, item.Item, ground.Footprints[item.Index]);
            WriteCaptures(json, item.Index);
            _flight.WriteObservation(json, item.Index);
            _downlink.WriteObservation(json, item.Index);
            _changes.WriteObservation(json, item.Item);
        });
        layout.End();
    }

    private static void WriteSatellite(Utf8JsonWriter json, Satellite satellite, IEnumerable<OrbitUse> uses)
    {
        json.WriteString("id"u8, satellite.Id);
        json.WriteIfSet("storage"u8, satellite.Storage);
        json.WriteStartObject("orbitLimits"u8);
        WriteResources(json, satellite.StoragePerOrbit, satellite.EnergyPerOrbit, satellite.MaxObservationsPerOrbit);
        json.WriteEndObject();
        json.WriteStartArray("orbits"u8);
        foreach (var use in uses)
        {
            json.WriteStartObject();
            json.WriteNumber("orbit"u8, use.Orbit);
            WriteResources(json, use.Storage, use.Energy, use.Observations);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteResources(Utf8JsonWriter json, double? storage, double? energy, double? observations)
    {
        json.WriteIfSet("storage"u8, storage);
        json.WriteIfSet("energy"u8, energy);
        json.WriteIfSet("observations"u8, observations);
    }

    private static void WriteTarget(Utf8JsonWriter json, Target target, int windows)
    {
        json.WriteString("id"u8, target.Id);
        json.WriteString("name"u8, target.Name ?? "");
        json.WriteNumber("priority"u8, target.Priority);
        json.WriteIfSet("latDeg"u8, target.LatDeg);
        json.WriteIfSet("lonDeg"u8, target.LonDeg);
        json.WriteIfSet("repeatH"u8, target.RepeatH);
        json.WriteIfSet("isRequired"u8, target.Required);
        json.WriteNumber("windows"u8, windows);
    }

    private static void WriteOmission(Utf8JsonWriter json, Omission omission)
    {
        if (omission.Reason == Reason.Done)
        {
            json.WriteBoolean("isDone"u8, true);
            return;
        }

        json.WriteString("reason"u8, Wording.Brief(omission.Reason));
        json.WriteString("explanation"u8, omission.Sentence);
        WritePositions(json, "inTheWay"u8, omission.Observations);
        if (omission.Window is { } window)
        {
            json.WriteStartObject("bestWindow"u8);
            WriteSlot(json, window.Satellite, window.Orbit, window.StartS, window.EndS, window.RollDeg);
            json.WriteEndObject();
        }
    }

    private static void WriteSlot(
        Utf8JsonWriter json, int satellite, int orbit, double startS, double endS, double rollDeg)
    {
        json.WriteNumber("satellite"u8, satellite);
        json.WriteNumber("orbit"u8, orbit);
        json.WriteNumber("startS"u8, startS);
        json.WriteNumber("endS"u8, endS);
        json.WriteNumber("rollDeg"u8, rollDeg);
    }

    private static void WritePositions(Utf8JsonWriter json, ReadOnlySpan<byte> name, IEnumerable<int> positions)
    {
        json.WriteStartArray(name);
        foreach (var position in positions)
        {
            json.WriteNumberValue(position);
        }

        json.WriteEndArray();
    }

    private void WriteObservation(Utf8JsonWriter json, Observation observation, Footprint footprint)
    {
        var (satellite, orbit, startS, endS, rollDeg, _) = observation;
        WriteSlot(json, _satellites[satellite], orbit, startS, endS, rollDeg);
        json.WriteRings("footprint"u8, footprint.Parts.Select(part => part.Shell.Coordinates));
    }

    private void WriteCaptures(Utf8JsonWriter json, int observation)
    {
        json.WriteStartArray("captures"u8);
        foreach (var (_, target, (_, angleDeg, cloudPercent), _, worth) in plan.CapturesOf(observation))
        {
            json.WriteStartObject();
            json.WriteNumber("target"u8, target);
            json.WriteNumber("worth"u8, worth);
            json.WriteNumber("angleDeg"u8, Math.Round(angleDeg, 2));
            json.WriteIfSet("cloudPercent"u8, plan.Instance.Terms.Clouds is null ? null : Math.Round(cloudPercent, 1));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
