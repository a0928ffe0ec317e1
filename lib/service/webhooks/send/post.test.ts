import { expect, onTestFinished, test, vi } from "vitest";
import { startReceiver } from "@/test/receiver";
import { retryDelay } from "../../outbox/retry-delay";
import { post } from "./post";

async function setUp() {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const resolve = vi.fn(async () => [{ address: "127.0.0.1", family: 4 }]);
  const stop = new AbortController();
  const send = (host = "127.0.0.1", allowPrivate = true) =>
    post(new URL(`http://${host}:${receiver.port}/`), {}, "{}", {
      allowPrivate,
      resolve,
      signal: stop.signal,
    });
  return { receiver, resolve, stop, send };
}

test("it connects to the address that was checked, and to none that was refused", async () => {
  const { receiver, resolve, send } = await setUp();
  expect(await send("localhost")).toMatchObject({ status: 200, body: "ok" });
  expect(resolve).toHaveBeenCalledOnce();
  await expect(send("localhost", false)).rejects.toThrow("localhost resolves to 127.0.0.1");
  expect(receiver.received.map(({ headers }) => headers.host)).toEqual([`localhost:${receiver.port}`]);
});

test("a redirect is not followed", async () => {
  const { receiver, send } = await setUp();
  receiver.answer = (response) => response.writeHead(307, { location: "/elsewhere" }).end();
  expect((await send()).status).toBe(307);
  expect(receiver.received).toHaveLength(1);
});

test("only the start of an answer that never ends is read", async () => {
  const { receiver, send } = await setUp();
  receiver.answer = (response) => response.write("x".repeat(100_000));
  expect((await send()).body).toHaveLength(1024);
});

test("neither silence nor an upgrade leaves it waiting", async () => {
  const { receiver, stop, send } = await setUp();
  receiver.answer = (response) => response.writeHead(101, { connection: "upgrade", upgrade: "other" }).end();
  await expect(send()).rejects.toThrow("closed");
  receiver.answer = () => stop.abort();
  await expect(send()).rejects.toThrow("aborted");
});

test("retries grow apart, heed Retry-After up to an hour, and end after about a day", () => {
  const delays = Array.from({ length: 10 }, (_, index) => retryDelay(index + 1));
  expect(delays).toEqual(delays.toSorted((a, b) => a - b));
  expect(delays.reduce((a, b) => a + b) / 3600).toBeGreaterThan(22);
  expect(retryDelay(11)).toBeNull();
  expect([retryDelay(1, "90"), retryDelay(1, "Fri, 01 Jan 2100 00:00:00 GMT")]).toEqual([90, 3600]);
  expect(retryDelay(1, "soon")).toBeLessThan(3);
});
