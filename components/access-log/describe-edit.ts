import { describeEnvironmentRoles, withArticle } from "@/components/users/roles";
import type { Facts } from "@/lib/access/log-entry";

type Fact = Facts[string];

const LIST = new Intl.ListFormat("en-GB");

export function and(names: readonly string[]): string {
  return LIST.format(names);
}

export function listOf(fact: Fact): readonly string[] {
  return Array.isArray(fact) ? fact : [];
}

function moves(
  from: Fact,
  to: Fact,
  added: (names: string) => string,
  lost: (names: string) => string,
): string[] {
  const only = (side: Fact, other: Fact): string =>
    and(listOf(side).filter((name) => !listOf(other).includes(name)));
  const [came, went] = [only(to, from), only(from, to)];
  return [came && added(came), went && lost(went)].filter(Boolean);
}

function clauses(what: string, fact: string, from: Fact, to: Fact): string | string[] {
  switch (fact) {
    case "role":
      return `changed ${what} from ${withArticle(String(from))} to ${withArticle(String(to))}`;
    case "environmentRoles": {
      const [before, after] = [from, to].map((roles) =>
        describeEnvironmentRoles((roles ?? {}) as Record<string, string>),
      );
      return `${after ? `made ${what} ${after}` : `gave ${what} the same role in every environment`}${before && ` (before: ${before})`}`;
    }
    case "workspaces":
      return moves(
        from,
        to,
        (names) => `made ${what} an admin of ${names}`,
        (names) => `removed ${what} as an admin of ${names}`,
      );
    case "members":
      return moves(
        from,
        to,
        (names) => `added ${names} to ${what}`,
        (names) => `removed ${names} from ${what}`,
      );
    case "group":
      return to
        ? `tied ${what} to the single sign-on group ${to}`
        : `untied ${what} from the single sign-on group ${from}`;
    case "email":
      return `changed the address of ${from} to ${to}`;
    case "name":
      return `renamed ${what} to “${to}”`;
    case "enabled":
      return `turned ${what} ${to ? "on" : "off"}`;
    case "target":
      return `moved ${what} from ${from} to ${to}`;
    case "urlReplaced":
      return `gave ${what} a new URL`;
    default: {
      const [before, after] = [from, to].map((side) => (Array.isArray(side) ? and(side) : side) || "any");
      return `changed ${what === "it" ? `its ${fact}` : `the ${fact} of ${what}`} from ${before} to ${after}`;
    }
  }
}

/** A clause for each fact that changed. Only the first names the subject. */
export function describeEdit(subject: string, from: Facts, to: Facts): string {
  const pronoun = subject.startsWith("the ") ? "it" : "them";
  const facts = Object.keys(to).filter((fact) => fact !== "urlReplaced" || !to.target);
  return and(
    facts.flatMap((fact, index) => clauses(index === 0 ? subject : pronoun, fact, from[fact], to[fact])),
  );
}
