// @vitest-environment jsdom
import { act, cleanup, render } from "@testing-library/react";
import { defineFlags, plan, registrySnapshot } from "flagyard-sdk";
import { afterEach, expect, test } from "vitest";
import { overlayOf } from "../devtools/overrides";
import { evaluatedFlags } from "../evaluated-flags";
import { FlagProvider, Gate, useFlagHandle, useProductFeatures, useTrack } from "./index";

afterEach(cleanup);

const registry = defineFlags({
  flags: {
    checkout: { default: false },
    express: { default: true, requires: ["checkout"] },
    plain: { default: true },
  },
});
const snapshot = plan(registrySnapshot(registry), [
  {
    op: "rollout",
    flag: "checkout",
    stickiness: "workspace",
    stages: [{ percent: 50, minSeconds: 0 }],
    metrics: [{ metric: "error" }],
  },
]).next;

function setUp() {
  const page = { tried: [], failure: undefined, tracks: new Set(), handle: undefined };
  const feed = {
    watch({ context }, onAnswer) {
      onAnswer({ environment: "test", context, revision: 1, flags: evaluatedFlags(snapshot, context) });
      return () => {};
    },
    async send(batch) {
      page.tried.push(structuredClone(batch));
      if (page.failure) throw page.failure;
    },
  };
  function Probe() {
    useProductFeatures();
    page.tracks.add(useTrack());
    page.handle = useFlagHandle();
    return null;
  }
  const tree = (children, userId = "7") => (
    <FlagProvider feed={feed} context={{ userId, workspace: "acme" }}>
      <Probe />
      {children}
    </FlagProvider>
  );
  const { rerender } = render(tree(<Gate flag="plain" />));
  async function leave() {
    await act(async () => dispatchEvent(new Event("pagehide")));
    return page.tried.splice(0);
  }
  return { page, leave, show: (...given) => rerender(tree(...given)) };
}

test("a gate reports the flag that it reaches, once, unless the devtools decided", async () => {
  const { page, leave, show } = setUp();
  expect(await leave()).toEqual([]);
  act(() => page.handle.setOverlay(overlayOf({ list: [{ key: "checkout", enabled: true }], edits: [] })));
  show(<Gate flag={["checkout", "express"]} />);
  expect(await leave()).toEqual([]);

  show(null);
  act(() => page.handle.setOverlay(undefined));
  page.failure = { status: 400 };
  show(<Gate flag="express" />);
  expect(await leave()).toMatchObject([{ exposures: [{ flag: "checkout", unit: "acme" }] }]);
  page.failure = undefined;
  show(<Gate flag={["checkout", "express"]} />);
  expect(await leave()).toMatchObject([{ exposures: [{ flag: "checkout", unit: "acme" }] }]);
  show(<Gate flag="checkout" />);
  expect(await leave()).toEqual([]);
});

test("one track function serves each user in turn, and a batch that failed comes again unchanged", async () => {
  const { page, leave, show } = setUp();
  show(null, "8");
  const [track, ...others] = page.tracks;
  expect(others).toEqual([]);
  track("total", Number.NaN);
  track("total", 5);
  page.failure = new TypeError("Failed to fetch");
  const [failed] = await leave();
  expect(failed.outcomes).toEqual([
    { metric: "total", unit: "8", field: "userId", value: 5 },
    { metric: "total", unit: "acme", field: "workspace", value: 5 },
  ]);
  track("error");
  page.failure = undefined;
  expect(await leave()).toMatchObject([failed, { outcomes: [{ metric: "error" }, { metric: "error" }] }]);
});
