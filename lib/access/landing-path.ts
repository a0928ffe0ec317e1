import type { UserActor } from "./actor";
import { isWorkspaceAdmin } from "./permissions";
import { SIGNED_IN_PATH } from "./return-path";

export function workspacePath(name: string, environment?: string): string {
  const query = environment ? `?${new URLSearchParams({ environment })}` : "";
  return `/workspaces/${encodeURIComponent(name)}${query}`;
}

/** The page that was asked for, or their own workspace if a workspace admin may not open it. */
export function landingPath(user: UserActor, asked: string): string {
  if (!isWorkspaceAdmin(user) || asked === SIGNED_IN_PATH || /^\/workspaces([/?]|$)/.test(asked))
    return asked;
  const [only, another] = user.workspaces ?? [];
  return only !== undefined && another === undefined ? workspacePath(only) : "/workspaces";
}
