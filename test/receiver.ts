import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

/** A webhook receiver on loopback. It answers 200 until `answer` is replaced. */
export async function startReceiver() {
  const received = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    received.push({ path: request.url, headers: request.headers, body, json: JSON.parse(body) });
    receiver.answer(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const receiver = {
    port,
    url: `http://127.0.0.1:${port}/hooks/a-secret-path`,
    received,
    answer: (response: ServerResponse): unknown => response.end("ok"),
    async stop() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
    restart: () => once(server.listen(port, "127.0.0.1"), "listening"),
  };
  return receiver;
}
