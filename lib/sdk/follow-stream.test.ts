import fc from "fast-check";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { SEEDED } from "@/test/random-graphs";
import { eventParser } from "./event-parser";
import { followStream } from "./follow-stream";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function follow(respond) {
  vi.useFakeTimers();
  const page = Object.assign(new EventTarget(), { hidden: false });
  const signals: AbortSignal[] = [];
  const errors: string[] = [];
  vi.stubGlobal("document", page);
  vi.stubGlobal("fetch", async (_url, { signal }) => {
    signals.push(signal);
    return respond(signal);
  });
  const stop = followStream("/stream", { onEvent() {}, onError: ({ message }) => errors.push(message) });
  onTestFinished(stop);
  const hide = (hidden) => Object.assign(page, { hidden }).dispatchEvent(new Event("visibilitychange"));
  return { signals, errors, stop, hide };
}

const silent = (signal) =>
  new Response(
    new ReadableStream({
      start: (body) => signal.addEventListener("abort", () => body.error(signal.reason)),
    }),
  );

test("events are the same wherever the text is cut, and an unfinished one is held back", () => {
  const text = ':\n\nevent: a\ndata: "日本語"\n\nevent: b\r\ndata: 1\r\ndata: 2\r\n\r\nevent: c\ndata: 3\n';
  fc.assert(
    fc.property(fc.array(fc.nat(text.length)), (cuts) => {
      const events = [];
      const parse = eventParser((...event) => events.push(event));
      const edges = [0, ...cuts.sort((a, b) => a - b)];
      for (const [index, from] of edges.entries()) parse(text.slice(from, edges[index + 1]));
      expect(events).toEqual([
        ["a", '"日本語"'],
        ["b", "1\n2"],
      ]);
    }),
    SEEDED,
  );
});

test("a silent stream is given up and opened again", async () => {
  const { signals, errors } = follow(silent);
  await vi.advanceTimersByTimeAsync(46_000);
  expect(errors).toEqual(["The stream went silent."]);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});

test("refusals are reported and tried again ever more slowly, until it is stopped", async () => {
  const { errors, stop } = follow(() => Response.json({ error: { message: "Not yet." } }, { status: 503 }));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(errors[0]).toBe("Not yet.");
  expect(errors.length).toBeGreaterThan(6);
  expect(errors.length).toBeLessThan(14);
  stop();
  expect(vi.getTimerCount()).toBe(0);
});

test("a hidden tab lets its connection go, and takes one when shown", async () => {
  const { signals, errors, hide } = follow(silent);
  await vi.advanceTimersByTimeAsync(1);
  hide(true);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
  hide(false);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  expect(errors).toEqual([]);
});
