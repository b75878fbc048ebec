// The parts of the HTTP API's answers that the page reads. docs/api.md has the whole.

type JobState = "queued" | "running" | "succeeded" | "failed" | "cancelled";

interface Standing {
  seconds: number;
  iterations: number;
  profit: number;
  upperBound: number | null;
  upperBoundFor?: string;
}

interface Job {
  id: string;
  request: {
    name: string;
    options: {
      algorithm: string;
      seed: number;
      iterations: number | null;
      timeLimit: number | null;
      colony: object;
      hybrid: object;
    };
  };
  batch: string | null;
  owner?: string;
  waiting?: string;
  ignored?: string[];
  state: JobState;
  submitted: string;
  progress: Standing | null;
  outcome: Standing | null;
  error: string | null;
}

interface Batch {
  id: string;
  name: string;
  owner?: string;
  flags?: string;
  submitted: string;
  jobs: Record<JobState | "total", number>;
  hasEnded: boolean;
}

interface Member {
  address: string;
  roles: string[];
  status: string;
  reachable: boolean;
  threads: number;
  load: number | null;
}

interface Cluster {
  self: string;
  activeCoordinator: string | null;
  members: Member[];
  storeFault?: string | null;
}

interface Caller {
  name: string | null;
  role: "read" | "submit" | "admin";
}

interface Paged<T> {
  items: T[];
  total: number;
}
