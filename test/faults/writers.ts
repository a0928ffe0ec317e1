import type { TestServer } from "../server";

export const WRITERS = ["w0", "w1", "w2", "w3"];
export const FLAGS_EACH = 10;
const WORKSPACE = "acme";

export const flagsOf = (writer: string) => Array.from({ length: FLAGS_EACH }, (_, n) => `${writer}.flag${n}`);

/** A batch is named `writer:number`, and its name decides all that it writes. */
export function valuesOf(batch: string) {
  const enabled = Number(batch.split(":")[1]) % 2 === 1;
  return { batch, enabled, override: !enabled };
}

function operationsOf(writer: string, batch: string) {
  const { enabled, override } = valuesOf(batch);
  const rules = [
    { name: "default", constraints: [{ contextName: "batch", operator: "IN", values: [batch] }] },
  ];
  return flagsOf(writer).flatMap((flag) => [
    { op: "rules", flag, rules },
    { op: "set", flag, enabled },
    { op: "override", flag, workspace: WORKSPACE, enabled: override },
  ]);
}

/** Writers with flags of their own, who remember what the server told them. */
export async function prepareWriters(server: TestServer) {
  const acknowledged = new Map<string, number>();
  let sent = 0;
  const created = await server.api("POST", "/api/changes", {
    operations: [
      { op: "define-workspace", workspace: WORKSPACE, definition: {} },
      ...WRITERS.flatMap(flagsOf).map((flag) => ({ op: "create", flag })),
    ],
  });
  if (!created.ok) throw new Error(await created.text());

  /** Saves until told to stop, or until a save fails, and then gives that one's status. */
  async function write(writer: string, stop: AbortSignal) {
    while (!stop.aborted) {
      const comment = `${writer}:${++sent}`;
      try {
        const operations = operationsOf(writer, comment);
        const response = await server.api("POST", "/api/changes", { comment, operations });
        const { revision } = await response.json();
        if (response.status !== 200) return response.status;
        acknowledged.set(comment, revision);
      } catch {
        return "no answer";
      }
    }
  }
  return { acknowledged, write, sent: () => sent };
}
