import type { FlagFeed } from "../types";
import type { UsageCounter } from "../usage-counter";

const REPORT_MS = 30_000;

/** Reports at intervals, when the page is hidden or left, and when the returned function is called. */
export function reportUsage(usage: UsageCounter, feed: FlagFeed): () => void {
  function report(): void {
    const flags = usage.take();
    if (flags.length > 0) feed.report?.(flags).catch(() => usage.add(flags));
  }
  const page: Document | undefined = globalThis.document;
  const timer = setInterval(report, REPORT_MS);
  page?.addEventListener("visibilitychange", report);
  return () => {
    clearInterval(timer);
    page?.removeEventListener("visibilitychange", report);
    report();
  };
}
