import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import type { Signer } from "@/db/schema/requests";
import type { Revision } from "@/lib/engine/model/changes";

/** What history says of how a revision came about. */
export interface Provenance {
  /** The reason for saving without approval. */
  emergency?: string;
  request?: number;
  approvedBy?: string;
  reverts?: number;
}

export async function openRevision(
  tx: Queryable,
  { type, id, name }: Signer,
  {
    comment,
    hosted,
    emergency,
    request,
    approvedBy,
    reverts,
  }: Provenance & { comment: string; hosted: boolean },
): Promise<Omit<Revision, "changes">> {
  const [row] = await tx.execute<{ revision: number; at: string }>(sql`
    select revision, to_json(at) #>> '{}' as at
    from flagyard_open_revision(
      ${name}, ${type}, ${id}, ${comment}, ${hosted},
      ${emergency ?? null}, ${request ?? null}, ${approvedBy ?? null}, ${reverts ?? null})`);
  if (!row) throw new Error("No revision was opened.");
  return { revision: row.revision, at: new Date(row.at).toISOString(), actor: name, hosted };
}
