import type { ReactNode } from "react";
import { EnvironmentName } from "@/components/ui/environment-name";
import { isAskedFor } from "@/lib/engine/model/changes";
import type { PlannedDraft } from "./plan-draft";
import { counted } from "./wording";

export function DraftSummary({
  draft,
  environment,
}: {
  draft: PlannedDraft;
  environment: string;
}): ReactNode {
  const { changes, blocked } = draft.plan;
  const following = changes.filter((change) => !isAskedFor(change.cause)).length;
  return (
    <div role="status" className="min-w-0 flex-auto max-sm:w-full sm:pr-10">
      <p className="font-medium">
        {changes.length > 0 ? counted(changes.length, "unsaved change") : "Nothing left to save"}
        <span className="font-normal text-muted">
          {" "}
          in <EnvironmentName name={environment} />
        </span>
      </p>
      <p className="flex flex-wrap gap-x-3 text-xs text-muted tabular-nums">
        {following > 0 && (
          <span>
            {following.toLocaleString("en")} {following === 1 ? "follows" : "follow"} from what you changed
          </span>
        )}{" "}
        {blocked.length > 0 && (
          <span className="font-medium text-danger">{blocked.length.toLocaleString("en")} blocked</span>
        )}{" "}
        {draft.setAside.length > 0 && (
          <span className="font-medium text-warning">
            {draft.setAside.length.toLocaleString("en")} set aside
          </span>
        )}
      </p>
    </div>
  );
}
