import { execFileSync } from "node:child_process";

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function medianOf(times: number, sample: (index: number) => Promise<number>): Promise<number> {
  const samples: number[] = [];
  for (let index = 0; index < times; index++) samples.push(await sample(index));
  return median(samples);
}

/** Resident memory of one process. */
export function megabytesOf(pid: number): number {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;
}

export function figure(value: number, unit: string): string {
  return `${value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 1 : 0 })}${unit}`;
}

export function verdict(target: string, isMet: boolean): string {
  return `${target} ${isMet ? "met" : "MISSED"}`;
}

/** As Markdown, ready for the manual. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`;
  console.log(
    ["", line(head), line(widths.map((width) => "-".repeat(width))), ...body.map(line), ""].join("\n"),
  );
}
