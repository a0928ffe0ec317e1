import { CircleCheck, CircleDashed } from "lucide-react";
import type { ReactNode } from "react";
import { Person, useNameOf } from "@/components/people/person";
import { BOXED_LIST } from "@/components/review/plan-section";
import { Section } from "@/components/ui/section";
import type { ChangeRequest, MissingApproval } from "@/lib/engine/model/request";

const NAMED_AT_MOST = 5;
const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });

function whoCan({ team, admins, approvers }: MissingApproval): string {
  if (approvers.length === 0)
    return team !== null && !admins
      ? "Nobody can approve for it, and the author changed who could. Cancel the request and ask again."
      : "Only another admin could approve, and there is none.";
  const rest = approvers.length - NAMED_AT_MOST;
  const names = EITHER.format([...approvers.slice(0, NAMED_AT_MOST), ...(rest > 0 ? [`${rest} more`] : [])]);
  return team !== null && admins
    ? `Nobody in the team can approve, so it falls to the admins: ${names}.`
    : `${names} can approve.`;
}

/** Who has approved and who is missing. A request that concerns no team says that in its heading. */
export function RequestApprovals({
  approvals,
  missing,
}: Pick<ChangeRequest, "approvals" | "missing">): ReactNode {
  const nameOf = useNameOf();
  if (!approvals.some(({ teams }) => teams.length > 0) && !missing.some(({ team }) => team !== null))
    return null;
  return (
    <Section title="Approvals">
      <ul aria-label="Approvals" className={`${BOXED_LIST} wrap-anywhere`}>
        {approvals.map(({ by, teams }) => (
          <li key={by} className="flex gap-2">
            <CircleCheck className="mt-0.5 size-4 text-success" />
            <p>
              {teams.length > 0 && <span className="font-medium">{teams.join(", ")}: </span>}approved by{" "}
              <Person address={by} />
            </p>
          </li>
        ))}
        {missing.map((each) => (
          <li key={each.team ?? ""} className="flex gap-2">
            <CircleDashed className="mt-0.5 size-4 text-warning" />
            <div>
              <p>
                <span className="font-medium">
                  {each.team ?? (each.admins ? "An admin" : "Someone who could save all of it")}:
                </span>{" "}
                waiting
              </p>
              <p className="text-xs text-muted">
                {whoCan({ ...each, approvers: each.approvers.map(nameOf) })}
              </p>
              {each.membersChanged && (
                <p className="text-xs text-warning">
                  Its members changed after this was opened. Nobody who joined since then counts.
                </p>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}
