import { createServer } from "node:http";

/** With `together`, the answers of one turn of the event loop are written in one go, as Flagyard writes them. */
const waiting = /** @type {(() => void)[]} */ ([]);

function sendWaiting() {
  for (const send of waiting.splice(0)) send();
}

// The limit: a process that is handed one answer, and sends it to whoever asks, after reading their body.
process.once("disconnect", () => process.exit());
process.once("message", (message) => {
  const { status, headers, bytes, together } =
    /** @type {{ status: number, headers: string[], bytes: Buffer, together: boolean }} */ (message);
  // Node sends a short text in one piece with the headers, which is quicker than a buffer after them.
  const body = bytes.length < 1_000 ? bytes.toString("latin1") : bytes;
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
    const send = () => response.writeHead(status, headers).end(body, "latin1");
    const answer = together ? () => waiting.push(send) === 1 && setImmediate(sendWaiting) : send;
    if (request.method === "GET") answer();
    else request.on("data", () => {}).on("end", answer);
  });
  server.listen(0, "127.0.0.1", () => process.send?.(server.address()));
});
