"use client";

import { type ReactNode, useState } from "react";
import { counted, named } from "@/components/draft/wording";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog, DialogCancel } from "@/components/ui/dialog";
import { errorMessage } from "@/components/ui/error-message";
import { Field } from "@/components/ui/field";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Textarea } from "@/components/ui/textarea";
import { toast } from "@/components/ui/toast";
import { useLeaveWarning } from "@/components/ui/use-leave-warning";
import { LIMITS } from "@/lib/engine/model/limits";
import { describeTeams } from "@/lib/engine/words/describe-missing";
import { PlanChanged } from "./plan-changed";
import { PlanView, type PlanViewProps } from "./plan-view";
import type { LabelOf, Reviewed } from "./reviewed";
import { NO_TERMS, SaveTerms, submitLabel, type Timing, toBatchTerms } from "./save-terms";
import { type Outcome, useReview, type Write } from "./use-review";

export interface ReviewOptions<Plan, Saved> {
  title?: ReactNode;
  description?: ReactNode;
  /** The button, when it saves at once. */
  saveLabel?: string | ((plan: Plan) => string);
  closeLabel?: string;
  danger?: boolean;
  disabled?: boolean;
  timing?: Timing;
  /** The message after a save. */
  done?: string;
  /** What the comment starts as. */
  comment?: string;
  onCommentChange?: (comment: string) => void;
  /** Stands above the plan, also while there is none. Call `onEdit` with each change to the subject. */
  lead?: (onEdit: () => void, plan: Plan | undefined) => ReactNode;
  /** Draws the plan in place of a plain `PlanView`. */
  children?: (view: PlanViewProps & { plan: Plan }, onEdit: () => void) => ReactNode;
  /** The save is about to leave. */
  onSend?: () => void;
  /** `saved` is absent when it became a request, whose page then opens. */
  onDone?: (saved: Saved | undefined) => void;
  onClose: () => void;
}

type ReviewDialogProps<Plan extends Reviewed, Saved extends Outcome> = ReviewOptions<Plan, Saved> & {
  write: Write<Plan, Saved>;
  labelOf: LabelOf;
};

function describeWait({ needsApproval, needsTeams = [] }: Reviewed): string {
  if (needsApproval.length === 0) return "Nothing goes live until you save.";
  const who =
    needsTeams.length > 0
      ? `it needs approval from ${describeTeams(needsTeams)}`
      : "a second person approves first";
  return `Because ${named(needsApproval)} ${needsApproval.length > 1 ? "are" : "is"} protected, ${who}.`;
}

/** The one review that every write with effects passes. It needs no snapshot, so a workspace admin gets it too. */
export function ReviewDialog<Plan extends Reviewed, Saved extends Outcome>(
  props: ReviewDialogProps<Plan, Saved>,
): ReactNode {
  const { write, labelOf, timing = "any", saveLabel = "Save", children, onClose } = props;
  const [comment, setComment] = useState(props.comment ?? "");
  const [terms, setTerms] = useState(timing === "later" ? { ...NO_TERMS, mode: timing } : NO_TERMS);
  const batchTerms = toBatchTerms(terms);
  const review = useReview(write, batchTerms?.at);
  const { plan, usage, seen, saving, problem, refusal } = review;
  useLeaveWarning(saving);
  const seesHistory = useCan("read");
  const needsApproval = Boolean(plan?.needsApproval.length);
  const atOnce = typeof saveLabel === "string" ? saveLabel : plan ? saveLabel(plan) : "Save";
  const losesComment = !props.onCommentChange && comment !== (props.comment ?? "");
  const ready = batchTerms && review.ready && !props.disabled;

  async function save(): Promise<void> {
    if (!ready) return;
    props.onSend?.();
    const outcome = await review.save({ ...batchTerms, comment: comment.trim() });
    if (outcome === "refused") return;
    const saved = outcome === "deferred" ? undefined : outcome;
    if (saved) {
      const message = props.done ?? `Saved ${counted(saved.changes.length, "change")}`;
      toast.saved(message, seesHistory ? saved.revision : undefined);
    }
    onClose();
    props.onDone?.(saved);
  }

  return (
    <Dialog
      open
      onOpenChange={() => saving || onClose()}
      size="lg"
      title={props.title ?? "Review changes"}
      description={
        <>
          {props.description} {plan && describeWait(plan)}
        </>
      }
      unsaved={!saving && (losesComment || Boolean(terms.reason || terms.time))}
      onSubmit={save}
      footer={
        <>
          <PlanChanged seen={seen} onRead={review.clearRefusal} />
          {refusal && (
            <Callout tone="danger" className="w-full">
              {errorMessage(refusal)}
            </Callout>
          )}
          <DialogCancel disabled={saving}>{props.closeLabel}</DialogCancel>
          <Button
            type="submit"
            variant={props.danger ? "danger" : "primary"}
            disabled={!ready}
            loading={saving}
          >
            {submitLabel(terms, needsApproval, atOnce)}
          </Button>
        </>
      }
    >
      {/* Takes the first focus, which would otherwise fall on a button that edits the draft. */}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the plan scrolls from the keyboard. */}
      <section aria-label="Plan" aria-busy={review.outdated} tabIndex={0} className="outline-none">
        <fieldset disabled={saving} className="flex min-w-0 flex-col gap-4">
          {props.lead?.(seen.followEdit, plan)}
          {problem && (
            <Callout
              tone="danger"
              title="This cannot be saved now"
              action={
                <Button size="sm" onClick={review.retry}>
                  Try again
                </Button>
              }
            >
              {errorMessage(problem)}
            </Callout>
          )}
          {!plan && !problem && <SkeletonRows rows={3} />}
          {plan &&
            (children?.({ plan, labelOf, usage }, seen.followEdit) ?? (
              <PlanView plan={plan} labelOf={labelOf} usage={usage} />
            ))}
          <Field label="Comment" optional>
            <Textarea
              rows={2}
              maxLength={LIMITS.textLength}
              placeholder="Why? This goes into the history."
              value={comment}
              onChange={({ target }) => {
                setComment(target.value);
                props.onCommentChange?.(target.value);
              }}
            />
          </Field>
          <SaveTerms
            terms={terms}
            timing={timing}
            needsApproval={needsApproval}
            onChange={(next) => {
              if (toBatchTerms(next)?.at !== batchTerms?.at) seen.followEdit();
              setTerms(next);
            }}
          />
        </fieldset>
      </section>
    </Dialog>
  );
}
