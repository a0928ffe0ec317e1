/** 16px text on a phone, because iOS zooms in on anything smaller. */
export const CONTROL_CLASS =
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-lg text-ink shadow-xs sm:text-sm " +
  "placeholder:text-muted focus-visible:-outline-offset-1 disabled:bg-subtle disabled:text-muted aria-invalid:border-danger";
