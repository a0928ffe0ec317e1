import { completeDefinition } from "../model/definition";
import type { FlagDefinition } from "../model/types";
import { someOf, theNamed } from "./describe-fields";
import { describeValue } from "./describe-value";
import { capitalise } from "./tense";

/** How a new flag behaves, then where it is filed. Its label and description speak for themselves. */
export function describeNewFlag(
  flag: FlagDefinition,
  labelOf: (key: string) => string = (key) => key,
): string {
  const { kind, type, requires, cascadesOff, requiredEnvVars, dockerProfiles, tags } = flag;
  const blank = completeDefinition(flag.key, {});
  const sentences = [
    [
      flag.default ? "on by default" : "off by default",
      flag.environment && `only in ${flag.environment}`,
      flag.hostedOnly && "listed only in hosted mode",
      flag.serverOnly && "hidden from browsers",
    ],
    [
      type &&
        `gives a ${type === "json" ? "JSON" : type} value and falls back to ${describeValue(flag.fallback)}`,
    ],
    [flag.schema !== undefined && `its values must fit ${describeValue(flag.schema)}`],
    [requires.length > 0 && `requires ${someOf(requires.map(labelOf))}`],
    [cascadesOff.length > 0 && `takes ${someOf(cascadesOff.map(labelOf))} off with it`],
    [requiredEnvVars.length > 0 && `needs ${someOf(requiredEnvVars)}`],
    [dockerProfiles.length > 0 && `runs ${theNamed("Docker profile", dockerProfiles)}`],
    [
      kind !== blank.kind &&
        `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}${kind === "entitlement" ? "" : " flag"}`,
      flag.category && flag.category !== blank.category && `filed under ${flag.category}`,
      tags.length > 0 && `tagged ${someOf(tags)}`,
      flag.owner && `owned by ${flag.owner}`,
    ],
    [flag.expiresAt && `expires on ${flag.expiresAt}`],
  ];
  return sentences
    .map((clauses) => clauses.filter(Boolean).join(", "))
    .filter(Boolean)
    .map((sentence) => `${capitalise(sentence)}.`)
    .join(" ");
}
