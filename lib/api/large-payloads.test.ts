import { expect, onTestFinished, test, vi } from "vitest";
import { plan } from "@/lib/engine/plan/plan";
import { defineFlags } from "@/lib/engine/registry/registry";
import { registrySnapshot } from "@/lib/engine/registry/registry-snapshot";
import { readDefinitions } from "@/lib/service/sdk/read-definitions";
import { sdkFlags } from "./sdk-flags";
import { clientDelta } from "./unleash/client-delta";
import { clientFeatures } from "./unleash/client-features";
import { frontendToggles } from "./unleash/frontend-toggles";

const FLAGS = 20_000;
const flags = Array.from({ length: FLAGS }, (_, index) => [
  `f${index}`,
  { default: true, requires: index % 4 > 0 ? [`f${index - 1}`] : [] },
]);
const large = registrySnapshot(defineFlags({ flags: Object.fromEntries(flags) }));
const request = { headers: {}, socket: {} };
const bodyOf = async (answer) => (await answer).body();

const PAYLOADS = {
  "Unleash's definitions": (context) => bodyOf(clientFeatures(context, request, new URLSearchParams())),
  "Unleash's hydration": (context) => bodyOf(clientDelta(context, request, new URLSearchParams())),
  "Unleash's toggles": (context) => bodyOf(frontendToggles(context, request, {})),
  "the SDK's snapshot": (context) => readDefinitions(context, {}),
  "a browser's flags": (context) => bodyOf(sdkFlags(context, {})),
};

test.each(Object.keys(PAYLOADS))(
  "%s of 20,000 flags lets the event loop turn, and a save encodes only what it touched",
  async (name) => {
    let snapshot = { ...large };
    const cache = { get: () => snapshot, forPlanning: () => snapshot };
    const context = { actor: { type: "system" }, service: { cache } };
    const read = () => PAYLOADS[name](context);
    let turned = false;
    setImmediate(() => {
      turned = true;
    });
    const [first, concurrent] = (await Promise.all([read(), read()])).map(String);
    expect([turned, first === concurrent, first.includes('"f19999"')]).toEqual([true, true, true]);

    snapshot = plan(snapshot, [{ op: "set", flag: "f0", enabled: false }]).next;
    const stringify = vi.spyOn(JSON, "stringify");
    onTestFinished(() => stringify.mockRestore());
    const second = String(await read());
    const encoded = stringify.mock.calls.filter(([value]) => value?.name ?? value?.key);
    expect(encoded.length).toBeLessThan(10);
    expect(second === first).toBe(false);
  },
  60_000,
);
