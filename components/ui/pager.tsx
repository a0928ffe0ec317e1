import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./icon-button";

export interface Page {
  /** From 1. */
  page: number;
  size: number;
  total: number;
  start: number;
  end: number;
}

/** The page that was asked for, or the nearest that exists. */
export function pageOf(asked: string | number, size: number, total: number): Page {
  const page = Math.max(1, Math.min(Math.trunc(Number(asked)) || 1, Math.ceil(total / size)));
  return { page, size, total, start: (page - 1) * size, end: Math.min(page * size, total) };
}

export function Pager({
  label,
  page,
  size,
  total,
  start,
  end,
  onChange,
}: Page & { label: string; onChange: (page: number) => void }): ReactNode {
  if (total <= size) return null;
  const [first, last, all] = [start + 1, end, total].map((count) => count.toLocaleString("en"));
  return (
    <nav aria-label={label} className="mt-2 flex items-center justify-end gap-1 text-xs text-muted">
      <span aria-live="polite" className="mr-1 tabular-nums">
        {first}–{last} of {all}
      </span>
      <IconButton label="Previous page" size="sm" disabled={page === 1} onClick={() => onChange(page - 1)}>
        <ChevronLeft />
      </IconButton>
      <IconButton label="Next page" size="sm" disabled={end === total} onClick={() => onChange(page + 1)}>
        <ChevronRight />
      </IconButton>
    </nav>
  );
}
