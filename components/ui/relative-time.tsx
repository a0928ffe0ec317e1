"use client";

import { type ReactNode, useSyncExternalStore } from "react";

const TICK_MS = 30_000;
const UNITS: readonly [Intl.RelativeTimeFormatUnit, number][] = [
  ["year", 365 * 86_400_000],
  ["month", 30 * 86_400_000],
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];
const relative = new Intl.RelativeTimeFormat("en");
const exact = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "long" });

function describe(offsetMs: number): string {
  const unit = UNITS.find(([, length]) => Math.abs(offsetMs) >= length * 0.99);
  return unit
    ? relative.format(Math.sign(offsetMs) * Math.round(Math.abs(offsetMs) / unit[1]), unit[0])
    : "just now";
}

function subscribe(onTick: () => void): () => void {
  const timer = setInterval(onTick, TICK_MS);
  return () => clearInterval(timer);
}

/** The server knows neither the reader's clock nor their time zone, so it renders the plain date. */
export function RelativeTime({
  date,
  className,
}: {
  date: Date | string | number;
  className?: string;
}): ReactNode {
  const instant = new Date(date);
  const iso = instant.toISOString();
  const text = useSyncExternalStore(
    subscribe,
    () => describe(instant.getTime() - Date.now()),
    () => null,
  );
  return (
    <time dateTime={iso} title={text ? exact.format(instant) : undefined} className={className}>
      {text ?? iso.slice(0, 10)}
    </time>
  );
}
