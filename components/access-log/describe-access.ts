import { describeNarrowing } from "@/components/tokens/describe-narrowing";
import { describeEnvironmentRoles, withArticle } from "@/components/users/roles";
import type { AccessEntry, Facts } from "@/lib/access/log-entry";
import { and, describeEdit, listOf } from "./describe-edit";

function rights({ role, workspaces, environmentRoles }: Facts): string {
  const own = listOf(workspaces).length > 0 ? ` of ${and(listOf(workspaces))}` : "";
  const elsewhere = describeEnvironmentRoles((environmentRoles ?? {}) as Record<string, string>);
  return `${withArticle(String(role))}${own}${elsewhere && ` (${elsewhere})`}`;
}

function token(name: string, { type, environment, role, environments, teams }: Facts): string {
  const limits =
    type === "admin" &&
    describeNarrowing({
      role: role ? String(role) : null,
      environments: environments ? listOf(environments) : null,
      teams: teams ? listOf(teams) : null,
    });
  const where = type === "admin" ? limits && ` (${limits})` : ` for ${environment}`;
  return `the ${type} token “${name}”${where}`;
}

function deed(entry: AccessEntry): string {
  const { action, actor, subject } = entry;
  const [from, to] = [entry.from ?? {}, entry.to ?? {}];
  switch (action) {
    case "user.created":
      return `created ${actor === subject ? "their account" : `an account for ${subject}`} as ${rights(to)}`;
    case "user.invited":
      return `invited ${subject} as ${rights(to)}`;
    case "user.joined":
      return "accepted their invitation";
    case "user.changed":
      return describeEdit(subject, from, to);
    case "user.password-reset":
      return `reset the password of ${subject}`;
    case "user.password-set":
      return "chose a new password";
    case "user.removed": {
      const teams = listOf(from.teams);
      return `removed ${subject}, who was ${rights(from)}${teams.length > 0 ? ` and a member of ${and(teams)}` : ""}`;
    }
    case "team.created": {
      const filling = [...listOf(to.members), ...(to.group ? [`the single sign-on group ${to.group}`] : [])];
      return `created the team ${subject}${filling.length > 0 ? ` with ${and(filling)}` : ""}`;
    }
    case "team.changed":
      return describeEdit(`the team ${subject}`, from, to);
    case "team.deleted":
      return `deleted the team ${subject}`;
    case "token.created":
      return `created ${token(subject, to)}`;
    case "token.revoked":
      return `revoked ${token(subject, from)}`;
    case "webhook.created":
      return `created the webhook “${subject}”, which posts to ${to.target}`;
    case "webhook.changed":
      return describeEdit(`the webhook “${from.name ?? subject}”`, from, to);
    case "webhook.secret-replaced":
      return `replaced the signing secret of the webhook “${subject}”`;
    case "webhook.deleted":
      return `deleted the webhook “${subject}”, which posted to ${from.target}`;
  }
}

/** The rest of a sentence that begins with the actor. */
export function describeAccess(entry: AccessEntry): string {
  return `${deed(entry)}${entry.reason ? `, because ${entry.reason}` : ""}.`;
}
