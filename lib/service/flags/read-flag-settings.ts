import { authorise } from "@/lib/access/permissions";
import type { Settings } from "@/lib/system/settings";
import type { Context } from "../context";
import { workspaceEnvironments } from "../workspaces/access";

export type FlagSettings = Pick<
  Settings,
  "naming" | "workspaceTag" | "environment" | "workspaceEnvironments"
>;

/** The settings that forms need in order to warn before a save. */
export function readFlagSettings({ actor, service }: Context): FlagSettings {
  authorise(actor, "read");
  const { naming, workspaceTag, environment } = service.settings;
  return { naming, workspaceTag, environment, workspaceEnvironments: workspaceEnvironments(service) };
}
