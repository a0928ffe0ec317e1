import { arrayContains, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { flags } from "@/db/schema/catalogue";
import { teams } from "@/db/schema/teams";
import { tokens } from "@/db/schema/tokens";
import { webhooks } from "@/db/schema/webhooks";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "../context";
import { parse } from "../parse";
import { withUsersLocked } from "../users/lock-users";
import { getTeam } from "./read-teams";
import { recordTeam } from "./record-team";
import { teamNameSchema } from "./schemas";

async function findUse(tx: Queryable, team: string): Promise<string | undefined> {
  const [flag] = await tx.select().from(flags).where(eq(flags.owner, team)).orderBy(flags.archived).limit(1);
  if (flag) return `it owns the ${flag.archived ? "archived " : ""}flag '${flag.key}'`;
  const [token] = await tx
    .select()
    .from(tokens)
    .where(arrayContains(tokens.teams, [team]))
    .limit(1);
  if (token) return `the token '${token.name}' is limited to it`;
  const [webhook] = await tx.select().from(webhooks).where(sql`${webhooks.teams} ? ${team}`).limit(1);
  return webhook && `the webhook '${webhook.name}' is limited to it`;
}

export async function deleteTeam({ actor, service }: Context, input: { name: string }): Promise<void> {
  authorise(actor, "manage");
  const { name } = parse(teamNameSchema, input);
  await withUsersLocked(service, async (tx) => {
    // No save may give it a flag meanwhile.
    await tx.execute(sql`select flagyard_lock()`);
    const from = await getTeam(tx, name);
    await tx.delete(teams).where(eq(teams.name, name));
    const use = await findUse(tx, name);
    if (use) throw new FlagyardError("in_use", `The team '${name}' cannot be deleted: ${use}.`);
    await recordTeam(tx, actor, name, { from });
  });
}
