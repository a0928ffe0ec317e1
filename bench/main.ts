import { cpus, totalmem } from "node:os";
import { compareWithLimit, compareWithPeers } from "./compare";
import { measureEvents } from "./events/measure-events";
import { startPostgres } from "./postgres";
import { measureScale } from "./scale/measure-scale";
import { measureStalls } from "./stalls/measure-stalls";

const PARTS = new Map([
  ["peers", compareWithPeers],
  ["limit", compareWithLimit],
  ["scale", measureScale],
  ["stalls", measureStalls],
  ["events", measureEvents],
]);

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.has(name));
if (unknown) throw new Error(`There is no part '${unknown}'. Choose from ${[...PARTS.keys()].join(", ")}.`);

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
const postgres = await startPostgres();
try {
  // The peers' tables hold the limit already.
  for (const [name, measure] of PARTS)
    if (asked.length === 0 ? name !== "limit" : asked.includes(name)) await measure(postgres);
} catch (error) {
  console.error(error);
  process.exitCode = 1;
} finally {
  await postgres.close();
}
// Ends the servers that a failure left running.
process.exit();
