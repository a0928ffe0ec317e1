// The times and sizes of what runs in a page. Bundlers inline the constants of a module that imports nothing.

/** Three missed heartbeats. */
export const SILENCE_MS = 45_000;
export const FIRST_RETRY_MS = 500;
export const LONGEST_RETRY_MS = 15_000;
export const FETCH_TIMEOUT_MS = 5_000;
/** A proxy that buffers the stream gives no error, only silence. */
export const FIRST_POLL_MS = 1_000;
/** Failures double the wait up to this factor. */
export const SLOWEST_POLL = 8;

export const REPORT_MS = 30_000;
export const EVENTS_WAIT_MS = 500;
// A request that outlives its page may carry 64 kB.
export const FLAGS_PER_REPORT = 200;
export const EVENTS_PER_BATCH = 50;
export const WAITING_BATCHES = 20;

/** A context may hold a session's id, so there is no end to them. */
export const STORED_ANSWERS = 5;
