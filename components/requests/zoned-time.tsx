import type { ReactNode } from "react";

export function ownTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

function inZone(at: string, timeZone: string): string {
  return `${new Date(at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short", timeZone })} ${timeZone}`;
}

/** In the zone that its author chose, and in the reader's where that differs. */
export function ZonedTime({ at, timeZone }: { at: string; timeZone: string }): ReactNode {
  const own = ownTimeZone();
  return (
    <time dateTime={at}>
      {inZone(at, timeZone)}
      {own !== timeZone && ` (${inZone(at, own)})`}
    </time>
  );
}
