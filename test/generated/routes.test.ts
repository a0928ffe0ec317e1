import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { isUpload, type Route } from "@/lib/api/route";
import { ROUTES } from "@/lib/api/routes";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { ROUTE_ROWS } from "../access/route-rows";
import { serveApi } from "../api";
import { ADMIN_TOKEN } from "../api-client";
import { openTestService } from "../service";
import { TENANTS } from "../workspaces";
import { damaged, mutated, runs, TIMEOUT, text, value } from "./generate";
import { CONTEXT, FILES, OPERATIONS, TARGETING } from "./samples";

// Saving a webhook looks its host up, and a generated name must not reach a real resolver.
vi.mock("node:dns/promises", () => ({ lookup: () => Promise.reject(new Error("No such host")) }));

// No jobs run here and no real webhook's id is generated, so nothing is delivered.
const { service, admin } = await openTestService({ FLAGYARD_ADMIN_TOKEN: ADMIN_TOKEN });
await saveChanges(admin, { operations: [...TENANTS, ...TARGETING] as never });
const faults = vi.spyOn(service.log, "error");

const toggles = { boards: { yes: 2, no: 1, variants: { blue: 2 } } };
/** Fuller bodies than the access rows need. */
const BODIES: [path: RegExp, samples: unknown[]][] = [
  [/^\/api\/changes/, OPERATIONS.map((operation) => ({ operations: [operation] }))],
  [/^\/api\/import/, Object.values(FILES)],
  [/^\/(ofrep|api\/frontend$)/, [{ context: CONTEXT }]],
  [/metrics$/, [{ appName: "shop", bucket: { toggles } }]],
  [
    /sdk\/usage$/,
    [{ app: "shop", flags: [{ key: "boards", on: 2, off: 1, variants: [{ name: "blue", count: 2 }] }] }],
  ],
  [/^\/api\/webhooks$/, [{ name: "Chat", url: "http://127.0.0.1/hook" }]],
];

function someFields(schema: z.ZodType | undefined, values: fc.Arbitrary<unknown>, ...extra: string[]) {
  const { properties = {} } = schema ? z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) : {};
  const fields = Object.entries<{ enum?: unknown[] }>(properties as never).map(([name, field]) =>
    fc.tuple(fc.constant(name), field.enum ? fc.oneof(fc.constantFrom(...field.enum), values) : values),
  );
  const others = fc.tuple(fc.constantFrom("environment", ...extra), values);
  return fc.array(fc.oneof(others, ...fields), { maxLength: 2 }).map(Object.fromEntries);
}

function bodiesFor({ path, body }: Route, sample: unknown = {}) {
  if (!body) return fc.constant(undefined);
  const samples = BODIES.find(([pattern]) => pattern.test(path))?.[1] ?? [sample];
  const fields = someFields(isUpload(body) ? undefined : body, fc.oneof(text, value));
  return fc
    .constantFrom(...samples)
    .chain((each: object) =>
      fc.oneof(
        { weight: 4, arbitrary: mutated(each).map((given) => JSON.stringify(given)) },
        { weight: 3, arbitrary: fields.map((more) => JSON.stringify({ ...each, ...more })) },
        damaged(JSON.stringify(each)),
      ),
    );
}

function requestsFor(route: Route) {
  const [, , params = "", sample] = ROUTE_ROWS[`${route.method} ${route.path}`];
  const encoded = text.map((given) => encodeURIComponent(String(Buffer.from(given))));
  const parts = params.split("/").map((known) => fc.oneof(fc.constant(known), encoded));
  const context = mutated(CONTEXT).map((given) => JSON.stringify(given));
  const query = fc.oneof(
    fc.constant({}),
    someFields(route.query, text, ...(route.sdk ? ["userId", "workspace", "properties[email]"] : [])),
    ...(route.sdk ? [fc.record({ context })] : []),
  );
  return fc.record({
    path: fc
      .tuple(fc.tuple(...parts), query)
      .map(
        ([[...values], given]) =>
          `${route.path.replace(/:\w+/g, () => values.shift())}?${new URLSearchParams(given)}`,
      ),
    body: bodiesFor(route, sample),
  });
}

// Deletions come last, so that the other routes meet the flags and workspaces that their samples name.
const ordered = ROUTES.toSorted((a, b) => Number(a.method === "DELETE") - Number(b.method === "DELETE"));

test.for(ordered)("$method $path answers generated input without a fault", TIMEOUT, async (route) => {
  const { url } = await serveApi(service);
  await fc.assert(
    fc.asyncProperty(requestsFor(route), async ({ path, body }) => {
      faults.mockClear();
      const response = await fetch(url + path, {
        method: route.method,
        headers: { Authorization: ADMIN_TOKEN },
        body: body as BodyInit,
        signal: AbortSignal.timeout(20_000),
      });
      if (response.headers.get("content-type")?.includes("event-stream")) await response.body.cancel();
      else await response.arrayBuffer();
      expect(response.status, JSON.stringify(faults.mock.calls)).toBeLessThan(500);
    }),
    runs(route.body ? 30 : 12),
  );
});
