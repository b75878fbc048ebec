// What ReportData.cs and the other *Data.cs files put into the page.
// Satellites, stations, targets, observations and contacts are named by their positions.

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
  meanAngleDeg: number | null;
  /** These two are set where worth varies. */
  capturedPriority?: number;
  meanCloudPercent?: number | null;
  /** These four are set where there are stations. */
  capturesDelivered?: number;
  capturesOnBoard?: number;
  meanDeliveryS?: number | null;
  longestDeliveryS?: number | null;
  /** The dearest first. */
  bottlenecks: { change: string; estimate: string; gain: number }[];
  missedRequired: { id: string; explanation: string }[];
  /** These two are set where there is a previous plan. */
  freezeS?: number;
  changes?: ChangeData[];
  stations: StationData[];
  /** Each satellite's in time order. */
  contacts: ContactData[];
  clouds?: CloudData;
  satellites: SatelliteData[];
  targets: TargetData[];
  areas: AreaData[];
  observations: ObservationData[];
}

/** A withdrawn target or satellite has no position, so these are named by id. An area has neither observation. */
interface ChangeData {
  kind: "added" | "dropped" | "moved" | "adjusted";
  id: string;
  gain: number;
  cause?: string;
  before?: { satelliteId: string; startS: number; endS: number };
  observation?: number;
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
  outages: [number, number][];
  /** What it holds, up to its last change. */
  recorder: Levels;
  battery?: Battery;
}

/** Seconds and levels, linear in between. */
type Levels = [number, number][];

interface StationData {
  id: string;
  latDeg: number;
  lonDeg: number;
  minElevationDeg: number;
  antennas: number;
  setupS: number;
  outages: [number, number][];
}

interface ContactData extends Span {
  station: number;
  sent: number;
}

interface CloudData {
  west: number;
  south: number;
  east: number;
  north: number;
  columns: number;
  /** Row by row from the north-west: a position within each frame, or -1 where there is no forecast. */
  pixels: number[];
  /** Evenly spaced from 0 to lengthS. Each has a byte for each percentage, in Base64. */
  frames: string[];
  lengthS: number;
}

interface Battery {
  capacityWh: number;
  leastFinalWh: number;
  levels: Levels;
}

type Resource = "storage" | "energy" | "observations";

/** A stretch of one satellite's time. */
interface Span {
  satellite: number;
  startS: number;
  endS: number;
}

/** An observation or a window. */
interface Slot extends Span {
  orbit: number;
  rollDeg: number;
}

interface TargetData {
  id: string;
  name: string;
  priority: number;
  latDeg?: number;
  lonDeg?: number;
  repeatH?: number;
  isRequired?: boolean;
  /** Whether an earlier plan has captured it, so that this one does not. */
  isDone?: boolean;
  windows: number;
  /** The rest is set when the target was left out. The reason is in a few words. */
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
  /** The part of the share that earlier plans have covered. */
  earlierShare: number;
  worth: number;
  reachedS?: number;
  /** What each observation that lists it is the first to cover, in order of end. */
  gains: { observation: number; share: number }[];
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
  captures: CaptureData[];
  /** These two are set where there is a previous plan. The ids are of the targets that failed or are lost. */
  status?: "frozen" | "failed" | "kept" | "changed";
  inVain?: string[];
  /** When the last of its data comes down. Absent if some stays on board. */
  delivery?: { timeS: number; contact: number };
  footprint: Place[][];
  /** The turn that ends at its start, with the settling. */
  turnDeg: number;
  turnS: number;
  /** An agile satellite has this in place of a roll. Its angle off nadir is the widest. */
  aim?: { from: AimEnd; to: AimEnd; lengthKm: number; offNadirDeg: number };
}

/** An area's has the worth that it adds; its angle and cloud differ from place to place. */
interface CaptureData {
  target: number;
  worth: number;
  angleDeg: number;
  cloudPercent?: number;
}

interface AimEnd {
  latDeg: number;
  lonDeg: number;
  rollDeg: number;
  pitchDeg: number;
}
