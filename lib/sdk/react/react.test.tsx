// @vitest-environment jsdom
import { act, cleanup, render } from "@testing-library/react";
import { lazy, Suspense } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { FlagProvider, Gate, useFeatureFlag, useVariant } from "./index";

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
