import { figure, printTable, verdict } from "../measure";
import { startLimit } from "../peers/limit";
import type { Server } from "../server";
import { FLAG_COUNT } from "../workload";
import { ratesOf, sample } from "./load";
import { definitions, frontend, WORK, type Work } from "./requests";

const size = ({ length }: Buffer): string =>
  length < 1000 ? figure(length, " B") : figure(length / 1000, " kB");

/** What a few browsers are told, so that two servers can be seen to do the same work. */
async function answersOf(server: Server): Promise<string> {
  if (JSON.parse(String((await sample(definitions(server))).bytes)).features.length !== FLAG_COUNT)
    throw new Error(`${server.url} lacks some of the flags.`);
  const onFor = async (user: string): Promise<string[]> => {
    const { toggles }: { toggles: { name: string }[] } = JSON.parse(
      String((await sample(frontend(server, user))).bytes),
    );
    return toggles.map(({ name }) => name).sort();
  };
  return String(await Promise.all(["1", "2", "3"].map(onFor)));
}

async function rowFor(work: Work, flagyard: Server, unleash?: Server): Promise<string[]> {
  const { name, share, timesUnleash = 0, status = 200 } = work;
  const load = await work.load(flagyard);
  const { bytes } = await sample(load, status);
  const bare = await startLimit(load, status);
  const batching = await startLimit(load, status, { together: true });
  const peers = unleash && timesUnleash ? [await work.load(unleash)] : [];
  for (const peer of peers) await sample(peer, status);
  const rates = ratesOf([load, bare.load, batching.load, ...peers]);
  const [ours = 0, limit = 0, batched = 0, peer] = await rates.finally(bare.stop).finally(batching.stop);
  const shareOf = (rate: number): string => `${Math.floor((ours / rate) * 100)}%`;
  return [
    bytes.length > 0 ? `${name} (${size(bytes)})` : name,
    figure(ours, "/s"),
    figure(limit, "/s"),
    shareOf(limit),
    verdict(`${share * 100}%`, ours / limit >= share),
    figure(batched, "/s"),
    shareOf(batched),
    ...(peer
      ? [
          figure(peer, "/s"),
          `${(ours / peer).toFixed(1)}×`,
          verdict(`${timesUnleash}×`, ours / peer >= timesUnleash),
        ]
      : Array(unleash ? 3 : 0).fill("")),
  ];
}

async function printCompression(flagyard: Server): Promise<void> {
  const plain = frontend(flagyard);
  const asked = { ...plain, headers: { ...plain.headers, "Accept-Encoding": "gzip, deflate, br" } };
  const [whole, compressed] = [await sample(plain), await sample(asked)];
  const [without = 0, withIt = 0] = await ratesOf([plain, asked]);
  printTable([
    ["work", "plain", "compressed", "cost"],
    [
      "all flags for a browser, Unleash's route",
      `${figure(without, "/s")}, ${size(whole.bytes)}`,
      `${figure(withIt, "/s")}, ${size(compressed.bytes)}`,
      `${figure(1e6 / withIt - 1e6 / without, " µs")} an answer`,
    ],
  ]);
}

/** Both servers hold the workload already. */
export async function printThroughput(flagyard: Server, unleash?: Server): Promise<void> {
  const answers = await answersOf(flagyard);
  if (unleash && answers !== (await answersOf(unleash)))
    throw new Error("The two servers gave the same users different flags.");
  const rows = [
    [
      "work",
      "Flagyard",
      "limit",
      "share",
      "target",
      "limit, batched",
      "share",
      ...(unleash ? ["Unleash", "ratio", "target"] : []),
    ],
  ];
  for (const work of WORK) rows.push(await rowFor(work, flagyard, unleash));
  printTable(rows);
  await printCompression(flagyard);
}
