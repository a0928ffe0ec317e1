import { environments } from "@/db/schema/catalogue";
import type { EnvironmentRoles, Role } from "@/lib/access/actor";
import { FlagyardError } from "@/lib/engine/model/errors";
import { unknown } from "@/lib/engine/model/snapshot";
import type { UsersTransaction } from "./lock-users";

/**
 * What to store. Unless new ones are given the old ones stay, so that a caller who knows nothing of them widens nobody.
 * They go by name and outlast their environment: deleting one and making it again lifts no limit.
 */
export async function environmentRolesFor(
  tx: UsersTransaction,
  role: Role,
  given: EnvironmentRoles | undefined,
  held: EnvironmentRoles = {},
): Promise<EnvironmentRoles> {
  const names = Object.keys(given ?? {});
  if (role !== "editor" && role !== "viewer") {
    if (names.length === 0) return {};
    throw new FlagyardError("invalid", "environmentRoles: only an editor or a viewer has them");
  }
  const known = new Set((await tx.select().from(environments)).map(({ name }) => name));
  const missing = names.find((name) => !known.has(name) && !Object.hasOwn(held, name));
  if (missing !== undefined) throw unknown("environment", missing);
  return given ?? held;
}
