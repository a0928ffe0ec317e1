import { z } from "zod";

// A backup is gzipped text: a header line; for each table a line, its rows as COPY writes them and END_OF_ROWS;
// then END. The checksum is gzip's own.

export const FORMAT = 1;
export const END_OF_ROWS = "\\.\n";
export const END = "end";

/** All that every later format must keep. */
export const stampSchema = z.object({ flagyardBackup: z.int(), release: z.string() });

export const headerSchema = stampSchema.extend({ migration: z.string(), createdAt: z.iso.datetime() });

export const sectionSchema = z.object({
  table: z.string(),
  columns: z.array(z.string()).min(1),
  /** The last number that each counting column gave out. */
  sequences: z.record(z.string(), z.string().regex(/^\d+$/)),
});

export type Header = z.infer<typeof headerSchema>;
export type Section = z.infer<typeof sectionSchema>;

export interface Summary extends Header {
  /** By table. */
  rows: Record<string, number>;
}

export function countRows(chunk: Buffer): number {
  let rows = 0;
  for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) rows++;
  return rows;
}
