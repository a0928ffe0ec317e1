import { Histogram, Registry } from "prom-client";
import { expect, test } from "vitest";
import { requestMetrics } from "./request-metrics";

test("requests are scraped as prom-client's own histogram would have them, however often", async () => {
  const name = "flagyard_http_request_duration_seconds";
  const [ours, theirs] = [new Registry(), new Registry()];
  const count = requestMetrics(ours);
  const histogram = new Histogram({
    name,
    help: "Time until an API request's answer began.",
    labelNames: ["route"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [theirs],
  });
  for (const [index, ms] of [0, 1, 1.5, 25, 700, 10_000, 60_000].entries()) {
    const route = index % 2 ? "/odd" : "/even";
    count("GET", route, ms > 100 ? 503 : 200, ms);
    histogram.observe({ route }, ms / 1000);
    expect(await ours.metrics()).toContain(await theirs.getSingleMetricAsString(name));
  }
  expect(await ours.metrics()).toContain('_total{method="GET",route="/even",status="503"} 2\n');
});
