import { eq } from "drizzle-orm";
import { z } from "zod";
import { environments } from "@/db/schema/catalogue";
import { tokens } from "@/db/schema/tokens";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { nameSchema } from "@/lib/engine/model/schema/text";
import { recordToken } from "../access-log/record-token";
import type { Context } from "../context";
import { parse } from "../parse";
import { signerOf } from "../write/signer";
import { type Token, toToken } from "./list-tokens";
import { ownerOf } from "./owner-of";
import { hashSecret, newSecret } from "./secret";

export const newTokenSchema = z.strictObject({
  name: nameSchema.trim().min(1, "is required"),
  type: z.enum(["admin", "backend", "frontend"]),
  environment: nameSchema.nullish(),
  expiresAt: z.iso
    .datetime({ offset: true, error: "must be a time with its zone, such as 2030-01-31T12:00:00Z" })
    .refine((time) => !(Date.parse(time) <= Date.now()), "must be in the future")
    .refine((time) => !(new Date(time).getUTCFullYear() > 9999), "is too far away")
    .nullish(),
});

export type NewToken = z.input<typeof newTokenSchema>;
export type IssuedToken = Token & { secret: string };

const HINT_LENGTH = 4;

/** The only time that the secret is known. */
export async function createToken({ service, actor }: Context, input: NewToken): Promise<IssuedToken> {
  authorise(actor, "manage");
  const { name, type, expiresAt, ...given } = parse(newTokenSchema, input);
  const serverDefault = service.cache.get().environment;
  const environment =
    given.environment ?? (type === "admin" ? null : (environmentFor(actor, undefined) ?? serverDefault));
  const secret = newSecret(type, environment);
  if (!/^[!-~]+$/.test(secret))
    throw new FlagyardError("invalid", `environment: '${environment}' cannot be sent in a header`);

  const row = await service.db.transaction(async (tx) => {
    if (environment !== null) {
      const found = await tx
        .select()
        .from(environments)
        .where(eq(environments.name, environment))
        .for("key share");
      if (found.length === 0)
        throw new FlagyardError("unknown_reference", `environment: there is no environment '${environment}'`);
    }
    const [written] = await tx
      .insert(tokens)
      .values({
        name,
        type,
        environment,
        secretHash: hashSecret(secret),
        hint: secret.slice(-HINT_LENGTH),
        createdBy: signerOf(actor).name,
        owner: await ownerOf(tx, signerOf(actor)),
        expiresAt: expiresAt ? new Date(expiresAt) : null,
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
