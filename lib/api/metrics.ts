import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import type { Service } from "@/lib/service/context";
import { type CountRequest, requestMetrics } from "./request-metrics";
import type { StreamHub } from "./streams/stream-hub";

export interface Metrics {
  registry: Registry;
  countRequest: CountRequest;
}

export function createMetrics({ cache, follower, rolloutCounts }: Service, streams: StreamHub): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  function gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  }
  function counter(name: string, help: string, read: () => number): void {
    new Counter({
      name,
      help,
      registers,
      collect() {
        this.reset();
        this.inc(read());
      },
    });
  }
  gauge("flagyard_revision", "The revision that this replica serves.", () => cache.current?.revision ?? 0);
  gauge("flagyard_ready", "1 once a snapshot is loaded.", () => Number(cache.current !== undefined));
  gauge("flagyard_database_reachable", "1 if the database last answered.", () => Number(follower.reachable));
  gauge("flagyard_open_streams", "Open event streams.", () => streams.size);
  counter("flagyard_saves_total", "Revisions saved through this replica.", () => cache.counts.saves);
  counter("flagyard_snapshot_reloads_total", "Loads of the whole snapshot.", () => cache.counts.reloads);
  counter("flagyard_snapshot_replays_total", "Catch-ups by replaying history.", () => cache.counts.replays);
  gauge("flagyard_rollouts_held", "Rollouts that are held.", () => rolloutCounts.held);
  counter("flagyard_rollout_looks_total", "Looks at a rollout.", () => rolloutCounts.looks);
  counter(
    "flagyard_rollout_rollbacks_total",
    "Rollbacks for harm that a look found.",
    () => rolloutCounts.rollbacks,
  );

  return { registry, countRequest: requestMetrics(registry) };
}
