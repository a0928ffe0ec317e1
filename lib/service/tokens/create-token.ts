import { eq, inArray } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { environments } from "@/db/schema/catalogue";
import { teams } from "@/db/schema/teams";
import { tokens } from "@/db/schema/tokens";
import { TOKEN_ROLES } from "@/lib/access/actor";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise, isNarrowed } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { listSchema } from "@/lib/engine/model/schema/collections";
import { nameSchema } from "@/lib/engine/model/schema/text";
import { recordToken } from "../access-log/record-token";
import type { Context } from "../context";
import { parse } from "../parse";
import { signerOf } from "../write/signer";
import { type Token, toToken } from "./list-tokens";
import { narrowingOf, refuseWider } from "./narrowing";
import { ownerOf } from "./owner-of";
import { newSecret, storedHash } from "./secret";

const namesSchema = listSchema(nameSchema, 1000)
  .min(1, "must not be empty: leave it out for no limit")
  .nullish();

export const newTokenSchema = z.strictObject({
  name: nameSchema.trim().min(1, "is required"),
  type: z.enum(["admin", "backend", "frontend"]),
  environment: nameSchema.nullish(),
  role: z.enum(TOKEN_ROLES).nullish().describe("Narrows an admin token to what this role may do."),
  environments: namesSchema.describe("Narrows an admin token to changes in these."),
  teams: namesSchema.describe("Narrows an admin token to the flags that these own."),
  expiresAt: z.iso
    .datetime({ offset: true, error: "must be a time with its zone, such as 2030-01-31T12:00:00Z" })
    .refine((time) => !(Date.parse(time) <= Date.now()), "must be in the future")
    .refine((time) => !(new Date(time).getUTCFullYear() > 9999), "is too far away")
    .nullish(),
});

export type NewToken = z.input<typeof newTokenSchema>;
export type IssuedToken = Token & { secret: string };

const HINT_LENGTH = 4;

/** They stay until the transaction ends. */
async function mustExist(
  tx: Queryable,
  field: string,
  table: typeof environments | typeof teams,
  names: string[] = [],
): Promise<void> {
  if (names.length === 0) return;
  const found = await tx
    .select({ name: table.name })
    .from(table)
    .where(inArray(table.name, names))
    .for("key share");
  const missing = names.find((name) => !found.some((row) => row.name === name));
  const kind = table === teams ? "team" : "environment";
  if (missing !== undefined)
    throw new FlagyardError("unknown_reference", `${field}: there is no ${kind} '${missing}'`);
}

/** The only time that the secret is known. */
export async function createToken({ service, actor }: Context, input: NewToken): Promise<IssuedToken> {
  authorise(actor, "oversee");
  const { name, type, ...given } = parse(newTokenSchema, input);
  const expiresAt = given.expiresAt ? new Date(given.expiresAt) : null;
  const narrowing = narrowingOf(given);
  const [narrowedBy] = Object.keys(narrowing);
  if (narrowedBy && type !== "admin")
    throw new FlagyardError("invalid", `${narrowedBy}: only an admin token can be narrowed`);
  const parent = actor.type === "token" && isNarrowed(actor) ? actor : undefined;
  const serverDefault = service.cache.get().environment;
  const environment =
    given.environment ?? (type === "admin" ? null : (environmentFor(actor, undefined) ?? serverDefault));
  const secret = newSecret(type, environment);
  if (!/^[!-~]+$/.test(secret))
    throw new FlagyardError("invalid", `environment: '${environment}' cannot be sent in a header`);

  const row = await service.db.transaction(async (tx) => {
    if (parent) {
      const [held] = await tx.select().from(tokens).where(eq(tokens.id, parent.id)).for("key share");
      if (!held) throw new FlagyardError("forbidden", "This token has been revoked.");
      refuseWider(parent, held.expiresAt, { type, environment, expiresAt, ...narrowing });
    }
    await mustExist(tx, "environments", environments, narrowing.environments);
    await mustExist(tx, "teams", teams, narrowing.teams);
    if (environment !== null) await mustExist(tx, "environment", environments, [environment]);
    const [written] = await tx
      .insert(tokens)
      .values({
        name,
        type,
        environment,
        ...narrowing,
        parentId: parent?.id,
        secretHash: storedHash(secret, narrowedBy !== undefined),
        hint: secret.slice(-HINT_LENGTH),
        createdBy: signerOf(actor).name,
        owner: await ownerOf(tx, signerOf(actor)),
        expiresAt,
      })
      .returning();
    if (!written) throw new Error("No token was written.");
    await recordToken(tx, actor, "token.created", written);
    return written;
  });
  await service.follower.refresh();
  service.log.info({ by: actor.name, tokenId: row.id, token: name, type, environment }, "Token created");
  return { ...toToken(row), secret };
}
