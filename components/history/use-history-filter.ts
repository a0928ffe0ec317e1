"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import type { HistoryFilter } from "@/app/actions/history";
import { CHANGE_TYPES } from "@/lib/engine/model/changes";

const TYPING_PAUSE_MS = 200;

/** The start of a day in the reader's time zone. */
export function midnight(day: string | undefined, daysLater = 0): string | undefined {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  // A year that is still being typed is no bound yet.
  return date.getFullYear() >= 1970 && date.getFullYear() < 9999 ? date.toISOString() : undefined;
}

/** Reads the URL's parameters as they were when typing last paused. */
export function useSettledParams(): (name: string) => string | undefined {
  const search = useSearchParams().toString();
  const [settled, setSettled] = useState(search);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(search), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [search]);
  const params = new URLSearchParams(settled);
  return (name) => params.get(name)?.trim() || undefined;
}

export function useHistoryFilter(): HistoryFilter {
  const get = useSettledParams();
  return {
    environment: get("environment"),
    flag: get("flag"),
    workspace: get("workspace"),
    actor: get("actor"),
    comment: get("comment"),
    type: CHANGE_TYPES.find((type) => type === get("type")),
    since: midnight(get("from")),
    until: midnight(get("to"), 1),
  };
}
