/** The driver's error, from under the one in which Drizzle quotes the query and its parameters. */
export function driverError(error: unknown): { code: string; message: string } | undefined {
  for (let current = error; current instanceof Error; current = current.cause)
    if ("code" in current && typeof current.code === "string")
      return { code: current.code, message: current.message || current.code };
  return undefined;
}

/**
 * Socket errors, the driver's own, SQLSTATE classes 08 (connection), 53 (resources) and 57 (shutdown),
 * and a database that is read-only (25006) or closed to connections (55000).
 */
const OUTAGE =
  /^(ECONN|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|EPIPE|ETIMEDOUT|CONNECT|QUERY_TIMEOUT|QUEUE_TIMEOUT|08|53|57|25006|55000)/;

export function isOutage(error: unknown): boolean {
  return OUTAGE.test(driverError(error)?.code ?? "");
}

export function isLockTimeout(error: unknown): boolean {
  return driverError(error)?.code === "55P03";
}
