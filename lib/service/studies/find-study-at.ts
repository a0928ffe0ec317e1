import { and, desc, eq, lte } from "drizzle-orm";
import { z } from "zod";
import { studies } from "@/db/schema/studies";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Study } from "@/lib/engine/model/studies";
import type { Context } from "../context";
import { parse } from "../parse";

const querySchema = z.object({
  flag: nameSchema,
  environment: nameSchema,
  revision: z.coerce.number().pipe(z.int32()).optional(),
});

/** The flag's last rollout or experiment to have started by a revision. */
export async function findStudyAt(
  { actor, service: { db } }: Context,
  input: unknown,
): Promise<{ kind: Study["kind"]; id: number }> {
  authorise(actor, "read");
  const { flag, environment, revision } = parse(querySchema, input);
  const [row] = await db
    .select({ id: studies.id, plan: studies.plan })
    .from(studies)
    .where(
      and(
        eq(studies.flag, flag),
        eq(studies.environment, environment),
        revision === undefined ? undefined : lte(studies.revision, revision),
      ),
    )
    .orderBy(desc(studies.id))
    .limit(1);
  if (!row)
    throw new FlagyardError("not_found", `${flag} has had no rollout or experiment in ${environment}.`);
  return { kind: row.plan.kind, id: row.id };
}
