"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { RequestDetail } from "@/app/actions/requests";
import {
  approveRequestAction,
  cancelRequestAction,
  commentOnRequestAction,
  rejectRequestAction,
  saveRequestAction,
} from "@/app/actions/requests";
import { FLAG_DATA } from "@/components/data/query-keys";
import { PlanChanged } from "@/components/review/plan-changed";
import { useSeenPlan } from "@/components/review/use-seen-plan";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { errorMessage } from "@/components/ui/error-message";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/textarea";
import { unwrap } from "@/components/ui/unwrap";
import { useLeaveWarning } from "@/components/ui/use-leave-warning";
import { LIMITS } from "@/lib/engine/model/limits";

interface Choice {
  label: string;
  shown: boolean;
  variant?: "primary" | "danger";
  disabled?: boolean;
  run(): Promise<unknown>;
}

export function RequestActions({ request }: { request: RequestDetail }): ReactNode {
  const { id, at, may, preview } = request;
  const client = useQueryClient();
  const [comment, setComment] = useState("");
  useLeaveWarning(comment.trim() !== "");
  const digest = preview?.digest ?? "";
  const seen = useSeenPlan(preview ? { digest } : undefined);
  const act = useMutation({
    mutationFn: (choice: Choice) => choice.run(),
    onSuccess: () => setComment(""),
    onSettled: () => client.invalidateQueries({ queryKey: [FLAG_DATA] }),
  });
  const approve = async (): Promise<unknown> => unwrap(await approveRequestAction(id, { digest, comment }));
  const save = async (emergency?: string): Promise<unknown> =>
    unwrap(await saveRequestAction(id, { emergency, digest }));
  const isDue = at !== null && Date.parse(at) <= Date.now();
  const unread = !seen.current;
  const isBlank = comment.trim() === "";
  const choices: Choice[] = [
    {
      label: "Approve and save",
      shown: may.approveLast && !at,
      variant: "primary",
      disabled: unread,
      run: () => approve().then(() => save()),
    },
    {
      label: isDue && may.approveLast ? "Approve and save" : "Approve",
      shown: may.approve,
      variant: at || !may.approveLast ? "primary" : undefined,
      disabled: unread,
      run: approve,
    },
    { label: "Save", shown: may.save, variant: "primary", run: () => save() },
    {
      label: "Comment",
      shown: true,
      disabled: isBlank,
      run: async () => unwrap(await commentOnRequestAction(id, { comment })),
    },
    {
      label: "Reject",
      shown: may.reject,
      run: async () => unwrap(await rejectRequestAction(id, { comment })),
    },
    {
      label: at ? "Cancel schedule" : "Cancel request",
      shown: may.cancel,
      run: async () => unwrap(await cancelRequestAction(id, { comment })),
    },
    {
      label: "Emergency save",
      shown: may.emergencySave && !may.approve,
      variant: "danger",
      disabled: isBlank || unread,
      run: () => save(comment),
    },
  ];
  return (
    <div className="flex flex-col gap-3">
      {preview && (may.approve || may.emergencySave) && <PlanChanged seen={seen} />}
      <Field
        label="Comment"
        hint={
          may.emergencySave &&
          !may.approve &&
          "An emergency save takes it as its reason, and is marked in history."
        }
      >
        <Textarea
          rows={2}
          maxLength={LIMITS.textLength}
          value={comment}
          onChange={({ target }) => setComment(target.value)}
        />
      </Field>
      {act.error && <Callout tone="danger">{errorMessage(act.error)}</Callout>}
      <div className="flex flex-wrap gap-2">
        {choices
          .filter(({ shown }) => shown)
          .map((choice) => (
            <Button
              key={choice.label}
              variant={choice.variant}
              disabled={choice.disabled || act.isPending}
              loading={act.isPending && act.variables.label === choice.label}
              onClick={() => act.mutate(choice)}
            >
              {choice.label}
            </Button>
          ))}
      </div>
    </div>
  );
}
