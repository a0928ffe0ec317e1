import type { Context } from "@/lib/service/context";
import { readWorkspace } from "@/lib/service/workspaces/read-workspace";
import type { WorkspaceRequest } from "@/lib/service/workspaces/schemas";
import { etagOf } from "../etag";
import type { NextEvent } from "./event-stream";

/** Silent about saves that the workspace cannot see. */
export function workspaceEvents(context: Context, request: WorkspaceRequest): NextEvent {
  let sent = "";
  return () => {
    const version = etagOf(JSON.stringify(readWorkspace(context, request)));
    if (version === sent) return undefined;
    sent = version;
    return { name: "workspace", data: { version } };
  };
}
