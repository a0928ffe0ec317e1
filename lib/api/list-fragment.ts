import { hash } from "node:crypto";
import { borrowBuffer } from "./spare-buffers";

/** Entries of a JSON list, each after a comma, with the sum of their hashes. */
export interface Fragment {
  bytes: Uint8Array;
  /** Of `bytes`, which then need not be fetched from memory for it. */
  size: number;
  high: number;
  low: number;
}

export interface EncodedList {
  /** The same for the same entries, however they were split into fragments. */
  etag: string;
  /** The entries as a JSON list, between two texts, in a borrowed buffer. */
  between(start: string, end: string): Buffer;
}

export const NOTHING: Fragment = { bytes: new Uint8Array(), size: 0, high: 0, low: 0 };

const encoder = new TextEncoder();

export function toFragment(entry: object | undefined): Fragment {
  if (!entry) return NOTHING;
  // Not Buffer.from, whose small buffers each keep a whole pool of 8 KiB alive.
  const bytes = encoder.encode(`,${JSON.stringify(entry)}`);
  const digest = hash("sha256", bytes, "buffer");
  return { bytes, size: bytes.length, high: digest.readInt32LE(0), low: digest.readInt32LE(4) };
}

function totalOf(fragments: readonly Fragment[]): { size: number; high: number; low: number } {
  let size = 0;
  let high = 0;
  let low = 0;
  for (const fragment of fragments) {
    size += fragment.size;
    high = (high + fragment.high) | 0;
    low = (low + fragment.low) | 0;
  }
  return { size, high, low };
}

function copy(fragments: readonly Fragment[], into: Uint8Array, start: number): void {
  let at = start;
  for (const { bytes } of fragments) {
    into.set(bytes, at);
    at += bytes.length;
  }
}

export function merged(fragments: readonly Fragment[]): Fragment {
  const filled = fragments.filter((fragment) => fragment !== NOTHING);
  if (filled.length < 2) return filled[0] ?? NOTHING;
  const { size, high, low } = totalOf(filled);
  const bytes = new Uint8Array(size);
  copy(filled, bytes, 0);
  return { bytes, size, high, low };
}

export function listOf(fragments: readonly Fragment[]): EncodedList {
  const { size, high, low } = totalOf(fragments);
  return {
    etag: `W/"${(high >>> 0).toString(36)}-${(low >>> 0).toString(36)}"`,
    between(start, end) {
      if (size === 0) return Buffer.from(`${start}[]${end}`);
      const listAt = Buffer.byteLength(start);
      const body = borrowBuffer(listAt + size + Buffer.byteLength(end) + 1);
      copy(fragments, body, listAt);
      // The bracket takes the first comma's place.
      body.write(`${start}[`);
      body.write(`]${end}`, listAt + size);
      return body;
    },
  };
}
