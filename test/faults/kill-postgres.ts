import { readdirSync, readFileSync } from "node:fs";
import { postmasterPid } from "../machine";

function parentOf(pid: number): number | undefined {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);
  } catch {
    return undefined;
  }
}

/**
 * Kills the postmaster and all its workers, which loses what PostgreSQL had not yet written.
 * Every third time the workers are left to notice by themselves.
 */
export function killPostgres(dataDir: string, round: number): void {
  const postmaster = postmasterPid(dataDir);
  // While it is stopped it starts no worker and reaps none, so no id can pass to another process.
  process.kill(postmaster, "SIGSTOP");
  const workers = readdirSync("/proc")
    .map(Number)
    .filter((pid) => pid > 0 && parentOf(pid) === postmaster);
  for (const pid of round % 3 === 0 ? [postmaster] : [...workers, postmaster]) process.kill(pid, "SIGKILL");
}
