import { Counter, type Metric, type Registry } from "prom-client";
import { remember } from "@/lib/engine/model/memo";

export type CountRequest = (method: string, route: string, status: number, ms: number) => void;

const DURATION = "flagyard_http_request_duration_seconds";
const BOUNDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, Number.POSITIVE_INFINITY];

interface Tally {
  statusesByMethod: Map<string, Map<number, number>>;
  /** Each holds the requests above the bound before it. */
  buckets: number[];
  seconds: number;
}

const newTally = (): Tally => ({ statusesByMethod: new Map(), buckets: BOUNDS.map(() => 0), seconds: 0 });
const newStatuses = (): Map<number, number> => new Map();

function histogramOf([route, { buckets, seconds }]: [string, Tally]): object[] {
  let count = 0;
  const upTo = BOUNDS.map((bound, index) => {
    count += buckets[index] ?? 0;
    const le = Number.isFinite(bound) ? bound : "+Inf";
    return { metricName: `${DURATION}_bucket`, labels: { le, route }, value: count };
  });
  return [
    ...upTo,
    { metricName: `${DURATION}_sum`, labels: { route }, value: seconds },
    { metricName: `${DURATION}_count`, labels: { route }, value: count },
  ];
}

/** Plain numbers until they are scraped: prom-client's work on labels would cost more than checking a flag does. */
export function requestMetrics(registry: Registry): CountRequest {
  const tallies = new Map<string, Tally>();
  new Counter({
    name: "flagyard_http_requests_total",
    help: "Answered API requests.",
    labelNames: ["method", "route", "status"],
    registers: [registry],
    collect() {
      this.reset();
      for (const [route, { statusesByMethod }] of tallies)
        for (const [method, statuses] of statusesByMethod)
          for (const [status, count] of statuses) this.inc({ method, route, status }, count);
    },
  });
  // Its Histogram cannot be given totals, and a registry asks a metric only for `get`.
  const about = { name: DURATION, help: "Time until an API request's answer began.", type: "histogram" };
  const get = async (): Promise<object> => ({ ...about, values: [...tallies].flatMap(histogramOf) });
  registry.registerMetric({ ...about, get } as unknown as Metric);

  return (method, route, status, ms) => {
    const tally = remember(tallies, route, newTally);
    const statuses = remember(tally.statusesByMethod, method, newStatuses);
    statuses.set(status, (statuses.get(status) ?? 0) + 1);
    const seconds = ms / 1000;
    const bucket = BOUNDS.findIndex((bound) => seconds <= bound);
    tally.buckets[bucket] = (tally.buckets[bucket] ?? 0) + 1;
    tally.seconds += seconds;
  };
}
