import type { Change } from "@/lib/engine/model/changes";
import type { Operation } from "@/lib/engine/model/operations";
import type { Batch } from "@/lib/engine/model/schema/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Preview } from "@/lib/engine/plan/preview";

export type Location = { type: "server"; url: string } | { type: "local"; registry: string; state: string };

/** A 0.1.0 server sends none of these. */
type Newer = "effects" | "warnings" | "needsTeams" | "owners";
export type ReceivedPreview = Omit<Preview, Newer> & Partial<Pick<Preview, Newer>>;

export interface Saved {
  /** Only a server counts revisions. */
  revision?: number;
  changes: Change[];
}

export type Agreement = { digest: string } & Pick<Batch, "comment" | "emergency">;

/** Where a command reads and writes one environment's flags. Each call reads afresh. */
export interface Backend {
  location: Location;
  snapshot(): Promise<Snapshot>;
  preview(operations: readonly Operation[]): Promise<ReceivedPreview>;
  /** All or nothing. Refused when it is blocked, or would do anything but what `digest` was previewed for. */
  save(operations: readonly Operation[], agreed: Agreement): Promise<Saved>;
}
