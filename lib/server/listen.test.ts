import type { ServerResponse } from "node:http";
import { expect, test } from "vitest";
import { listen } from "./listen";

const ANY_PORT = { host: "127.0.0.1", port: 0 };

test("closing finishes a request, ends a stream and refuses new connections", async () => {
  const listener = await listen(ANY_PORT);
  const held: ServerResponse[] = [];
  listener.serve((_, response) => {
    held.push(response);
    response.write("begun ");
  });
  const slow = await fetch(listener.url);
  const stream = await fetch(listener.url, { headers: { Accept: "text/event-stream" } });

  const closed = listener.close(600_000);
  expect(await stream.text()).toBe("begun ");
  await expect(fetch(listener.url)).rejects.toThrow();
  held[0].end("and finished");
  expect(await slow.text()).toBe("begun and finished");
  await closed;
});

test("a request that never finishes is cut after the grace period", async () => {
  const listener = await listen(ANY_PORT);
  listener.serve((_, response) => response.write("begun"));
  const stuck = await fetch(listener.url);
  await listener.close(10);
  await expect(stuck.text()).rejects.toThrow("terminated");
});
