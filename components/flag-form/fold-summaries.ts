import { counted, flagLabel, named } from "@/components/draft/wording";
import type { Snapshot } from "@/lib/engine/model/types";
import type { FlagValues } from "./flag-values";

function joined(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}

/** What each closed part of the form holds, so that folding hides nothing that is set. */
export function foldSummaries(
  snapshot: Snapshot,
  flag: FlagValues,
): Record<"details" | "dependencies" | "availability", string> {
  const { requires, cascadesOff, requiredEnvVars, dockerProfiles, expiresAt } = flag;
  return {
    details: joined(
      flag.category,
      named(flag.tags),
      flag.owner,
      expiresAt && `expires ${expiresAt.slice(0, 10)}`,
    ),
    dependencies:
      joined(
        requires.length > 0 && `requires ${named(requires.map((key) => flagLabel(snapshot, key)))}`,
        cascadesOff.length > 0 && `turns off ${counted(cascadesOff.length, "flag")}`,
        named([...requiredEnvVars, ...dockerProfiles]),
      ) || "none",
    availability: joined(
      flag.default ? "on by default" : "off by default",
      flag.environment ? `only in ${flag.environment}` : "every environment",
      flag.serverOnly && "server only",
      flag.hostedOnly && "hosted only",
    ),
  };
}
