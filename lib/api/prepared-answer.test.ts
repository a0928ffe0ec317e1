import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { listOf, toFragment } from "./list-fragment";
import { sendPrepared } from "./prepared-answer";

/** Answers `/a/3` with `[["aaa"]]`. */
async function serve() {
  const server = createServer((incoming, outgoing) => {
    const [, letter, count] = incoming.url.split("/");
    const { etag, between } = listOf([toFragment([letter.repeat(Number(count))])]);
    outgoing.setHeader("Vary", "Origin");
    sendPrepared({ incoming, outgoing }, { etag, body: () => between("", "") });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return (path, headers) => fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers });
}

test("an answer is compressed when the caller accepts that and it is more than a packet", async () => {
  const get = await serve();
  for (const [size, accepted, encoding] of [
    [100, "gzip", null],
    [5_000, "gzip, deflate, br", "gzip"],
    [500_000, "gzip;q=0.5", "gzip"],
    [5_000, "identity", null],
    [5_000, "gzip; q=0 , br", null],
  ]) {
    const response = await get(`/a/${size}`, { "Accept-Encoding": accepted });
    expect([size, accepted, response.headers.get("content-encoding")]).toEqual([size, accepted, encoding]);
    expect(await response.json()).toEqual([["a".repeat(size)]]);
    const again = await get(`/a/${size}`, { "If-None-Match": response.headers.get("etag") });
    expect(again.status).toBe(304);
    for (const { headers } of [response, again]) expect(headers.get("vary")).toBe("Origin, Accept-Encoding");
  }
});

test("answers that are sent at once, in reused buffers, do not mix", async () => {
  const get = await serve();
  const ask = async (letter, index) => {
    const size = 900_000 - index * 30_000;
    const response = await get(`/${letter}/${size}`, { "Accept-Encoding": index % 2 ? "gzip" : "identity" });
    return (await response.text()) === `[["${letter.repeat(size)}"]]`;
  };
  for (const letters of ["abcdefghijkl", "mnopqrstuvwx"])
    expect(await Promise.all([...letters].map(ask))).not.toContain(false);
});
