import { changesOfType } from "@/lib/engine/model/changes";
import { FlagyardError } from "@/lib/engine/model/errors";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Context } from "../context";
import { mustFind } from "../must-find";
import { commit } from "../write/commit";

/** Reads and flips under one lock, so that no toggle is lost to another. */
export async function toggleFlag(
  context: Context,
  flag: string,
  options: { environment?: string; comment?: string },
): Promise<{ enabled: boolean; cascaded: string[] }> {
  const { snapshot, changes } = await commit(context, {
    ...options,
    operations: (latest) => {
      if (mustFind(latest.flags, "flag", flag).archived)
        throw new FlagyardError("not_found", `The flag '${flag}' is archived. Restore it first.`);
      return [{ op: "set", flag, enabled: !stateOf(latest, flag).enabled }];
    },
  });
  const cascaded = changesOfType(changes, "switch").flatMap((change) =>
    change.flag === flag ? [] : change.flag,
  );
  return { enabled: stateOf(snapshot, flag).enabled, cascaded };
}
