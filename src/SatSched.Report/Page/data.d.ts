// What ReportData.cs, FlightData.cs and AreaData.cs put into the page.
// Satellites, targets and observations are named by their positions.

interface ReportData {
  name: string;
  epoch: string;
  profit: number;
  upperBound: number | null;
  boundScope: "every-schedule" | "offered-stares" | "cells" | "cells-and-offered-scans";
  horizonS: number | null;
  maxObservations: number | null;
  run?: { algorithm: string; seed: number; iterations: number; stoppedBy: string; events?: RunEvent[] };
  timing?: { searchS: number; trace?: TracePoint[] };
  /** From the first window's start to the last one's end. */
  firstS: number;
  lastS: number;
  hasEstimatedStrips: boolean;
  satellites: SatelliteData[];
  targets: TargetData[];
  areas: AreaData[];
  observations: ObservationData[];
}

interface RunEvent {
  iteration: number;
  kind: string;
}

interface TracePoint {
  seconds: number;
  iterations: number;
  profit: number;
  upperBound?: number;
}

interface SatelliteData {
  id: string;
  storage?: number;
  orbitLimits: Partial<Record<Resource, number>>;
  orbits: ({ orbit: number } & Record<Resource, number>)[];
  isAgile: boolean;
  /** Each start and end. None if the orbit or the horizon is unknown. */
  shadows: [number, number][];
  battery?: Battery;
}

interface Battery {
  capacityWh: number;
  leastFinalWh: number;
  /** Seconds and Wh, linear in between. */
  levels: [number, number][];
}

type Resource = "storage" | "energy" | "observations";

/** A stretch of one satellite's time: an observation or a window. */
interface Slot {
  satellite: number;
  orbit: number;
  startS: number;
  endS: number;
  rollDeg: number;
}

interface TargetData {
  id: string;
  name: string;
  priority: number;
  latDeg?: number;
  lonDeg?: number;
  windows: number;
  /** The rest is set when the target was left out. */
  reason?: string;
  explanation?: string;
  bestWindow?: Slot;
  inTheWay?: number[];
}

/** Longitude and latitude. */
type Place = [number, number];

interface AreaData {
  target: number;
  surfaceKm2: number;
  share: number;
  worth: number;
  reachedS?: number;
  /** What each observation that lists it is the first to cover, in order of end. */
  gains: { observation: number; share: number; worth: number }[];
  /** The largest first. */
  left: LeftPart[];
  /** A place inside it. */
  latDeg: number;
  lonDeg: number;
  /** Rings, to be filled by the even-odd rule. */
  outline: Place[][];
  remains: Place[][];
}

/** The share of an area that is left for one reason, and the places tried that had it. */
interface LeftPart {
  reason: string;
  phrase: string;
  share: number;
  isInView: boolean;
  places: Place[];
}

interface ObservationData extends Slot {
  targets: number[];
  footprint: Place[][];
  /** The turn that ends at its start, with the settling. */
  turnDeg: number;
  turnS: number;
  /** An agile satellite has this in place of a roll. Its angle off nadir is the widest. */
  aim?: { from: AimEnd; to: AimEnd; lengthKm: number; offNadirDeg: number };
}

interface AimEnd {
  latDeg: number;
  lonDeg: number;
  rollDeg: number;
  pitchDeg: number;
}
