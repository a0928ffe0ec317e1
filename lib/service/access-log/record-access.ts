import { isDeepStrictEqual } from "node:util";
import type { Queryable } from "@/db/connection";
import { accessLog } from "@/db/schema/access-log";
import type { KnownActor } from "@/lib/access/actor";
import type { AccessChange, Facts } from "@/lib/access/log-entry";
import { signerOf } from "../write/signer";

/**
 * Call it in the transaction of the change. Given both `from` and `to`, it keeps the facts that differ,
 * and records nothing if none does.
 */
export async function recordAccess(tx: Queryable, actor: KnownActor, change: AccessChange): Promise<void> {
  const sides = change.from && change.to ? difference(change.from, change.to) : {};
  if (!sides) return;
  const { type, id, name } = signerOf(actor);
  await tx.insert(accessLog).values({ ...change, ...sides, actor: name, actorType: type, actorId: id });
}

function difference(from: Facts, to: Facts): { from: Facts; to: Facts } | undefined {
  const names = Object.keys({ ...from, ...to }).filter(
    (name) => !isDeepStrictEqual(comparable(from[name]), comparable(to[name])),
  );
  const pick = (facts: Facts): Facts => Object.fromEntries(names.map((name) => [name, facts[name] ?? null]));
  return names.length > 0 ? { from: pick(from), to: pick(to) } : undefined;
}

/** Order means nothing, and an empty list is the same as none. */
function comparable(fact: Facts[string]): unknown {
  if (!fact || typeof fact !== "object") return fact ?? null;
  if (Object.keys(fact).length === 0) return null;
  return Array.isArray(fact) ? new Set(fact) : { ...fact };
}
