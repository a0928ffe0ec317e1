import type { Revision } from "@/lib/engine/changes";

const KEPT_REVISIONS = 500;
const KEPT_CHANGES = 20_000;

/** The last few revisions, so that a client that is a little behind need not fetch everything. */
export class RecentRevisions {
  private entries: { after: string; revision: Revision }[] = [];
  private changes = 0;

  add(after: string, revision: Revision): void {
    this.entries.push({ after, revision });
    this.changes += revision.changes.length;
    while (this.entries.length > KEPT_REVISIONS || this.changes > KEPT_CHANGES)
      this.changes -= this.entries.shift()?.revision.changes.length ?? 0;
  }

  since(cursor: string): Revision[] | undefined {
    const index = this.entries.findLastIndex((entry) => entry.after === cursor);
    return index < 0 ? undefined : this.entries.slice(index).map((entry) => entry.revision);
  }

  clear(): void {
    this.entries = [];
    this.changes = 0;
  }
}
