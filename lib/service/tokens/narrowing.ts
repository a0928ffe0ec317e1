import type { Narrowing, TokenActor, TokenType } from "@/lib/access/actor";
import { quoted } from "@/lib/access/reach";
import { FlagyardError } from "@/lib/engine/model/errors";

type Stored = { [Field in keyof Narrowing]?: Narrowing[Field] | null };

/** Only the fields that narrow. */
export function narrowingOf({ role, environments, teams }: Stored): {
  role?: "editor" | "viewer";
  environments?: string[];
  teams?: string[];
} {
  return {
    ...(role && role !== "admin" && { role }),
    ...(environments && { environments: [...new Set(environments)] }),
    ...(teams && { teams: [...new Set(teams)] }),
  };
}

interface Wanted extends Narrowing {
  type: TokenType;
  environment: string | null;
  expiresAt: Date | null;
}

function widerThan(maker: TokenActor, makerExpiresAt: Date | null, wanted: Wanted): string | undefined {
  const isAdmin = wanted.type === "admin";
  const environments = isAdmin ? wanted.environments : [wanted.environment ?? ""];
  for (const [field, held, asked] of [
    ["environments", maker.environments, environments],
    ["teams", maker.teams, isAdmin ? wanted.teams : []],
  ] as const) {
    const extra = asked?.filter((name) => !held?.includes(name));
    if (held && extra?.length !== 0)
      return `it is limited to the ${field} ${quoted(held)}, and the new one would reach ${extra ? quoted(extra) : `all ${field}`}`;
  }
  if (maker.teams && wanted.type === "backend")
    return "a backend token can roll back any team's rollout with an alarm";
  if (makerExpiresAt && !(wanted.expiresAt && wanted.expiresAt <= makerExpiresAt))
    return `it expires at ${makerExpiresAt.toISOString()}, so expiresAt must be no later`;
  return undefined;
}

/** Only the admin role makes tokens, so no role is wider than the maker's. */
export function refuseWider(maker: TokenActor, makerExpiresAt: Date | null, wanted: Wanted): void {
  const reason = widerThan(maker, makerExpiresAt, wanted);
  if (reason) throw new FlagyardError("forbidden", `This token cannot make a wider one: ${reason}.`);
}
