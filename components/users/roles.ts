import type { Role } from "@/lib/access/actor";

export const ROLE_TEXT: Record<Role, { label: string; summary: string }> = {
  admin: { label: "Admin", summary: "Does everything, and manages users and environments." },
  editor: { label: "Editor", summary: "Creates, edits and switches flags and packs." },
  viewer: { label: "Viewer", summary: "Sees flags and their history, and changes nothing." },
  "workspace-admin": {
    label: "Workspace admin",
    summary: "Overrides tagged flags in their own workspaces, and sees nothing else.",
  },
};

export function withArticle(role: string): string {
  return `${role === "admin" || role === "editor" ? "an" : "a"} ${role.replace("-", " ")}`;
}

/** "editor in development and staging, viewer in production", or nothing. */
export function describeEnvironmentRoles(roles: Readonly<Record<string, string>>): string {
  const list = new Intl.ListFormat("en-GB");
  return ["editor", "viewer"]
    .flatMap((role) => {
      const environments = Object.keys(roles).filter((name) => roles[name] === role);
      return environments.length > 0 ? `${role} in ${list.format(environments.sort())}` : [];
    })
    .join(", ");
}
