// What data.rs writes into the page. Causes are referred to by their place in `causes`.

export type Point = [number, number];

/** A node, a link or a shared cause. */
export interface Cause {
  kind: "node" | "link" | "risk" | "supply";
  id: string;
  name?: string;
  probability: number;
  /** How far the mean unavailability would fall if this cause never occurred. */
  downtime: number;
  risks?: number[];
  supplies?: number[];
  /** Of every node, and of a shared cause that has one. North is up. */
  position?: Point;
  /** Whether the node's position was made up from its neighbours'. */
  guessed?: boolean;
  /** Of a link. */
  ends?: [number, number];
  km?: number;
}

export interface Route {
  links: number[];
  unavailability?: number;
}

export interface Demand {
  from: number;
  to: number;
  status: "optimal" | "bounded" | "heuristic" | "no-route" | "gave-up";
  unavailability?: number;
  lowerBound?: number;
  sampled?: boolean;
  missesGoal?: boolean;
  routes: Route[];
  /** The single points of failure or, without routes, what stands in the way. */
  points: number[];
  /** The causes that bring it the most downtime, each with its share. */
  worstCauses: [number, number][];
  /** Why there are no routes. */
  reason?: string;
}

export interface Summary {
  demands: number;
  routed: number;
  optimal: number;
  gaveUp: number;
  mean?: number;
  goal?: number;
  missed: number;
  /** How many demands were too hard to split by cause. */
  unexplained: number;
  /** Routed demands by nines, in steps of `binWidth`. The last bin takes all that have more. */
  histogram: number[];
  binWidth: number;
}

export interface Data {
  version: string;
  title: string;
  description: string;
  notes: string[];
  directed: boolean;
  perfectEnds: boolean;
  space: "geographic" | "planar" | "computed";
  /** Encoded rings, one a line. */
  land: string;
  landLicence: string;
  causes: Cause[];
  summary: Summary;
  /** Those that the page lists: the routed ones, worst first, and then the others. */
  demands: Demand[];
}
