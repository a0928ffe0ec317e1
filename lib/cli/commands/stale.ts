import type { StaleReason, StaleReport } from "@/lib/engine/statistics/find-stale";
import { connectToServer } from "../backend/server-connection";
import type { ServerOptions } from "../options";
import { table } from "../output/table";
import { count } from "../output/words";
import { note, print, printJson } from "../terminal";

function describeReason(reason: StaleReason, days: number): string {
  if (reason.type === "not-checked") return `not checked in ${count(days, "day")}`;
  return `${reason.type === "expired" ? "expired on" : "fully on since"} ${reason.since.slice(0, 10)}`;
}

export async function stale(options: ServerOptions & { days?: string; owner?: string }): Promise<void> {
  const server = connectToServer(options);
  const query = { days: options.days, owner: options.owner, environment: server.environment };
  const report = await server.json<StaleReport>("/api/stale-flags", { query });
  if (options.json) return printJson(report);
  const { data, days, checksUnknown } = report;
  if (checksUnknown) note(`No flag is called unchecked. ${checksUnknown}`);
  print(count(data.length, "stale flag"));
  const owners = new Set(data.map(({ owner }) => owner));
  for (const owner of owners) {
    const rows = data
      .filter((row) => row.owner === owner)
      .map(({ flag, reasons }) => [flag, reasons.map((reason) => describeReason(reason, days)).join("; ")]);
    const heading = owner === undefined && owners.size === 1 ? [] : [`${owner ?? "No owner"}:`];
    print(["", ...heading, ...table(rows).map((line) => `  ${line}`)]);
  }
}
