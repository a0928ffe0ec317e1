import { REPORT_MS } from "../limits";
import type { FlagFeed } from "../types";
import { addUsage, takeUsage, type UsageCounts } from "../usage-counter";

/** Reports at intervals, when the page is hidden or left, and when the returned function is called. */
export function reportUsage(usage: UsageCounts, feed: FlagFeed, flushEvents: () => void): () => void {
  function report(): void {
    flushEvents();
    const flags = takeUsage(usage);
    if (flags.length > 0) feed.report?.(flags).catch(() => addUsage(usage, flags));
  }
  const page: Document | undefined = globalThis.document;
  const timer = setInterval(report, REPORT_MS);
  page?.addEventListener("visibilitychange", report);
  globalThis.addEventListener?.("pagehide", report);
  return () => {
    clearInterval(timer);
    page?.removeEventListener("visibilitychange", report);
    globalThis.removeEventListener?.("pagehide", report);
    report();
  };
}
