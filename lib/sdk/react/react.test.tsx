// @vitest-environment jsdom
import { act, cleanup, render } from "@testing-library/react";
import { defineFlags } from "flagyard-sdk";
import { testFeed } from "flagyard-sdk/testing";
import { lazy, Suspense } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { FlagProvider, Gate, useFeatureFlag, useFlagHandle, useProductFeatures, useVariant } from "./index";

afterEach(cleanup);

const answer = (on: string[], revision = 1, context = {}) => ({
  environment: "test",
  context,
  revision,
  flags: on.map((key) => ({ key, enabled: true, version: 1 })),
});

function setUp() {
  const watchers = new Set<(answer) => void>();
  const watch = vi.fn((_query, onAnswer) => {
    watchers.add(onAnswer);
    return () => watchers.delete(onAnswer);
  });
  const renders: boolean[] = [];
  function Probe({ flag }) {
    const on = useFeatureFlag(flag);
    renders.push(on);
    return String(on);
  }
  const send = (next) =>
    act(() => {
      for (const watcher of watchers) watcher(next);
    });
  return { feed: { watch }, watchers, renders, Probe, send };
}

test.each([
  [{ flag: "a" }, "yes"],
  [{ flag: "x" }, "no"],
  [{ flag: "constructor" }, "no"],
  [{ flag: "__proto__" }, "yes"],
  [{ flag: undefined }, "no"],
  [{ flag: ["a", "b"] }, "yes"],
  [{ flag: ["a", "x"] }, "no"],
  [{ anyOf: ["x", "b"] }, "yes"],
  [{ anyOf: [] }, "no"],
  [{ flag: "a", anyOf: ["x"] }, "no"],
  [{ flag: "a", not: true }, "no"],
  [{ flag: ["a", "x"], not: true }, "yes"],
])("on the server, a gate with %j shows %s", (props, shown) => {
  const html = renderToString(
    <FlagProvider initial={answer(["a", "b", "__proto__"])}>
      <Gate {...props} fallback="no">
        yes
      </Gate>
    </FlagProvider>,
  );
  expect(html).toBe(shown);
});

test("hydration keeps the server's nodes and warns of nothing, also in a boundary that comes after a change", async () => {
  const { feed, send } = setUp();
  const Late = () => (
    <Gate flag="b">
      <i>late</i>
    </Gate>
  );
  const app = (Child) => (
    <FlagProvider feed={feed} initial={answer(["a", "b"])}>
      <Gate flag="a">
        <b>early</b>
      </Gate>
      <Suspense>
        <Child />
      </Suspense>
    </FlagProvider>
  );
  const container = document.createElement("div");
  container.innerHTML = renderToString(app(Late));
  const [html, early] = [container.innerHTML, container.firstChild];
  const warned = vi.spyOn(console, "error");
  let arrive;
  const Lazy = lazy(
    () =>
      new Promise((resolve) => {
        arrive = resolve;
      }),
  );
  await act(async () => hydrateRoot(container, app(Lazy), { onRecoverableError: console.error }));
  expect(container.textContent).toBe("earlylate");
  expect(container.innerHTML).toBe(html);
  send(answer(["a"], 2));
  await act(async () => arrive({ default: Late }));
  expect(container.textContent).toBe("early");
  expect(container.firstChild).toBe(early);
  expect(warned).not.toHaveBeenCalled();
});

test("a component mounted after flags have loaded renders once, with the right value", () => {
  const { feed, send, Probe, renders } = setUp();
  const { rerender } = render(<FlagProvider feed={feed} />);
  send(answer(["a"]));
  rerender(
    <FlagProvider feed={feed}>
      <Probe flag="a" />
    </FlagProvider>,
  );
  expect(renders).toEqual([true]);
});

test("only its own flag renders a component again, and an equal context keeps the connection", () => {
  const { feed, send, Probe, renders } = setUp();
  const child = <Probe flag="a" />;
  const app = (context) => (
    <FlagProvider
      feed={feed}
      context={context}
      initial={answer(["a"], 1, context)}
      defaults={{}}
      onError={() => {}}
    >
      {child}
    </FlagProvider>
  );
  const { rerender } = render(app({ userId: "1", plan: "pro" }));
  rerender(app({ plan: "pro", userId: "1" }));
  send(answer(["a", "b"], 2));
  expect(renders).toEqual([true]);
  send(answer(["b"], 3));
  expect(renders).toEqual([true, false]);
  expect(feed.watch).toHaveBeenCalledOnce();
});

test("a new key never shows the old key's answer", () => {
  const { feed, Probe, renders } = setUp();
  const app = (flag) => (
    <FlagProvider feed={feed} initial={answer(["a"])}>
      <Probe flag={flag} />
    </FlagProvider>
  );
  render(app("a")).rerender(app("b"));
  expect(renders).toEqual([true, false]);
});

test.each([{ context: { userId: "2" } }, { context: undefined }, { environment: "production" }])(
  "after a change to %j the old answer is never shown, even if it is still passed as initial",
  (change) => {
    const { feed, Probe, renders, watchers, send } = setUp();
    const props = { feed, context: { userId: "1" }, initial: answer(["a"], 1, { userId: "1" }) };
    const { rerender, unmount } = render(
      <FlagProvider {...props}>
        <Probe flag="a" />
      </FlagProvider>,
    );
    rerender(
      <FlagProvider {...props} {...change}>
        <Probe flag="a" />
      </FlagProvider>,
    );
    expect(renders).toEqual([true, false]);
    expect(watchers.size).toBe(1);
    send(answer(["a"]));
    expect(renders).toEqual([true, false, true]);
    unmount();
    expect(watchers.size).toBe(0);
  },
);

test("a render after a server action shows its write, and a cached older render does not undo it", () => {
  const { feed, Probe } = setUp();
  const app = (initial) => (
    <FlagProvider feed={feed} initial={initial}>
      <Probe flag="a" />
    </FlagProvider>
  );
  const { rerender, container } = render(app(answer([], 1)));
  rerender(app(answer(["a"], 2)));
  expect(container.textContent).toBe("true");
  rerender(app(answer([], 1)));
  expect(container.textContent).toBe("true");
});

test("defaults apply until the first answer, and a flag missing from it is off", () => {
  const { feed, Probe, renders, send } = setUp();
  render(
    <FlagProvider feed={feed} defaults={{ a: true }}>
      <Probe flag="a" />
    </FlagProvider>,
  );
  send(answer([]));
  expect(renders).toEqual([true, false]);
});

test("an equal variant renders nothing again, and a new payload does", () => {
  const { feed, send } = setUp();
  const seen = [];
  const Reader = () => void seen.push(useVariant("a")?.payload?.value);
  render(
    <FlagProvider feed={feed}>
      <Reader />
    </FlagProvider>,
  );
  for (const value of ["red", "red", "blue"]) {
    const variant = { name: "colour", payload: { type: "string", value } };
    send({ ...answer([]), flags: [{ key: "a", enabled: true, version: 1, variant }] });
  }
  expect(seen).toEqual([undefined, "red", "blue"]);
});

test("a gate without a provider says what to do", () => {
  expect(() => renderToString(<Gate flag="a" />)).toThrow("Put a <FlagProvider>");
});

const registry = defineFlags({
  flags: { a: { default: true }, b: { default: true, requires: ["c"] }, c: {} },
});

test("a registry's defaults follow requirements, and the record changes only when a flag does", () => {
  const { feed, send } = setUp();
  const seen = [];
  const Reader = () => void seen.push(useProductFeatures());
  render(
    <FlagProvider feed={feed} registry={registry}>
      <Reader />
    </FlagProvider>,
  );
  send(answer(["c", "__proto__"], 1));
  send(answer(["__proto__", "c"], 2));
  expect(seen.map((features) => JSON.stringify(features))).toEqual([
    '{"a":true,"b":false,"c":false}',
    '{"a":false,"b":false,"c":true,"__proto__":true}',
  ]);
  expect(seen[0].constructor).toBeUndefined();
});

test("a server that has only its defaults gives them as such, and never replaces loaded values", () => {
  const { feed, send } = setUp();
  let handle;
  function Reader() {
    handle = useFlagHandle();
  }
  render(
    <FlagProvider feed={feed} initial={answer(["a"], -1)}>
      <Reader />
    </FlagProvider>,
  );
  expect(handle.describe()).toMatchObject({
    loaded: false,
    flags: [{ key: "a", enabled: true, source: "default" }],
  });
  send(answer(["b"]));
  send(answer(["a"], -1));
  expect(handle.describe().flags).toEqual([{ key: "b", enabled: true, version: 1, source: "remote" }]);
});

test("stored values follow a hydration that matches the HTML, and are in a client's first render", async () => {
  const { feed, send, Probe, renders } = setUp();
  const app = (
    <FlagProvider feed={feed} persist="sessionStorage">
      <Probe flag="a" />
    </FlagProvider>
  );
  const container = document.createElement("div");
  container.innerHTML = renderToString(app);
  render(app);
  send(answer(["a"]));
  renders.length = 0;
  render(app);
  expect(renders).toEqual([true]);

  const onRecoverableError = vi.fn();
  render(app, { container, hydrate: true, onRecoverableError });
  expect(renders).toEqual([true, false, true]);
  expect(onRecoverableError).not.toHaveBeenCalled();
});

test("a check counts once for each result shown, however often it renders", () => {
  const feed = { ...testFeed({ a: { variant: "blue" }, b: false }), report: vi.fn(async () => {}) };
  const impressions = [];
  const Reader = () => useVariant("a")?.name;
  const app = () => (
    <FlagProvider feed={feed} onImpression={({ key, enabled }) => impressions.push(`${key} ${enabled}`)}>
      <Reader />
      <Gate flag={["b"]}>!</Gate>
    </FlagProvider>
  );
  const { rerender, unmount } = render(app());
  for (let renders = 0; renders < 20; renders++) rerender(app());
  act(() => feed.set("b", true));
  unmount();
  expect(impressions).toEqual(["a true", "b false", "b true"]);
  expect(feed.report.mock.calls.flat(2)).toEqual([
    { key: "a", on: 1, off: 0, variants: [{ name: "blue", count: 1 }] },
    { key: "b", on: 1, off: 1 },
  ]);
});

test("a test feed is in the first render, for any user", () => {
  const feed = testFeed({ c: true }, { registry });
  const app = (
    <FlagProvider feed={feed} context={{ userId: "7" }}>
      <Gate flag={["a", "c"]}>yes</Gate>
    </FlagProvider>
  );
  expect(renderToString(app)).toBe("yes");
});
