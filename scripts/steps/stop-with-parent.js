const POLL_MS = 500;

/**
 * npm runs a script through a shell, and some shells die of a signal without passing it on.
 * @type {() => void}
 */
export function stopWithParent() {
  const parent = process.ppid;
  if (!process.env.npm_lifecycle_event) return;
  setInterval(() => process.ppid !== parent && process.kill(process.pid, "SIGTERM"), POLL_MS).unref();
}
