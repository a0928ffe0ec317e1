import type { Queryable } from "@/db/connection";
import { users } from "@/db/schema/users";
import { can } from "@/lib/access/permissions";
import { type BriefRow, isOwn } from "./rows";

export type Approver = Pick<typeof users.$inferSelect, "id" | "email" | "name">;

/** The people whose approval the request still waits for. */
export async function whoMayApprove(db: Queryable, row: BriefRow): Promise<Approver[]> {
  const everyone = await db.select().from(users);
  return everyone
    .filter(
      (user) => can({ type: "user", ...user }, "write") && !isOwn(row, { id: user.id, name: user.email }),
    )
    .map(({ id, email, name }) => ({ id, email, name }));
}
