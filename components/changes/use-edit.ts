"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { previewBatch, type Saved, sendBatch } from "@/components/data/batches";
import { FLAG_DATA } from "@/components/data/query-keys";
import { flagLabel } from "@/components/draft/wording";
import { errorMessage } from "@/components/ui/error-message";
import { toast } from "@/components/ui/toast";
import { canonicalJson } from "@/lib/engine/model/canonical-json";
import type { Change } from "@/lib/engine/model/changes";
import { FlagyardError, isFlagyardError } from "@/lib/engine/model/errors";
import type { Operation } from "@/lib/engine/model/operations";
import type { Batch } from "@/lib/engine/model/schema/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { digestOfLists } from "@/lib/engine/plan/digest";
import { describeFields } from "@/lib/engine/words/describe-fields";
import { tryPlan } from "./try-plan";

export interface EditStatus {
  saving: boolean;
  error: string | null;
  /** What someone else changed, once that has stopped a save. */
  theirs: string[] | null;
  /** The save, while it waits in the review. */
  review: { snapshot: Snapshot; operations: readonly Operation[]; done: string; onClose: () => void } | null;
}

export interface Edit<Values> extends EditStatus {
  values: Values;
  /** Only the fields that differ from what the form was opened on. */
  changed: Partial<Values>;
  set: (fields: Partial<Values>) => void;
  /** `done` is the message after the save. */
  save: (operations: readonly Operation[], done: string, onSaved: () => void) => void;
}

/** The part of a plan that a browser with one environment can work out in full. */
function definitionsIn(changes: readonly Change[]): string {
  return digestOfLists([
    changes.filter((change) => change.cause.type === "direct" && !("environment" in change)),
  ]);
}

/** Saves at once only what has no effects and needs no approval. Gives null for anything else. */
async function saveIfHarmless(batch: Batch & { expected: readonly Change[] }): Promise<Saved | null> {
  const { environment, operations, expected } = batch;
  const { changes, effects, needsApproval, blocked, digest } = await previewBatch({
    environment,
    operations,
  });
  if (definitionsIn(changes) !== definitionsIn(expected))
    throw new FlagyardError("stale", "Someone else changed this meanwhile.");
  if (effects.length + needsApproval.length + blocked.length > 0) return null;
  return sendBatch({ environment, operations, digest });
}

/**
 * A form over the definition that `read` finds. A save is checked against what its author saw. When that is out of
 * date, the form keeps what was typed, takes in the other fields and names the difference before it can be saved again.
 */
export function useEdit<Values extends object>(
  latest: Snapshot,
  read: (snapshot: Snapshot) => Values,
): Edit<Values> {
  const [opened, setOpened] = useState(latest);
  const [typed, setTyped] = useState<Partial<Values>>({});
  const [problem, setProblem] = useState<string | null>(null);
  const [theirs, setTheirs] = useState<string[] | null>(null);
  const [waiting, setWaiting] = useState<{ operations: readonly Operation[]; done: string } | null>(null);
  const client = useQueryClient();
  const mutation = useMutation({
    mutationFn: saveIfHarmless,
    onSettled: (saved) => saved === null || client.invalidateQueries({ queryKey: [FLAG_DATA] }),
  });
  const stale = isFlagyardError(mutation.error) && mutation.error.code === "stale";
  const [answered, setAnswered] = useState<Error | null>(null);
  if (stale && mutation.error !== answered) {
    setAnswered(mutation.error);
    setTheirs(
      describeFields(read(opened), read(latest), { tense: "done", labelOf: (key) => flagLabel(latest, key) }),
    );
    setOpened(latest);
  }

  const saved = read(opened);
  const differs = (fields: Partial<Values>): Partial<Values> =>
    Object.fromEntries(
      Object.entries(fields).filter(
        ([name, value]) => canonicalJson(value) !== canonicalJson(saved[name as keyof Values]),
      ),
    ) as Partial<Values>;

  return {
    values: { ...saved, ...typed },
    changed: differs(typed),
    set: (fields) => {
      setProblem(null);
      setTyped((before) => differs({ ...before, ...fields }));
    },
    saving: mutation.isPending,
    error: problem ?? (mutation.error && !stale ? errorMessage(mutation.error) : null),
    theirs,
    review: waiting && { ...waiting, snapshot: latest, onClose: () => setWaiting(null) },
    save: (operations, done, onSaved) => {
      // What is typed may name a flag that was created after the form opened.
      const unchanged = canonicalJson(saved) === canonicalJson(read(latest));
      const attempt = tryPlan(unchanged ? latest : opened, operations);
      setTheirs(null);
      setProblem(attempt.problem ?? null);
      if (!attempt.planned) return;
      const batch = { environment: opened.environment, operations, expected: attempt.planned.changes };
      // A save can move the row that holds the form, and `mutate` would then drop its callback.
      mutation.mutateAsync(batch).then(
        (result) => {
          if (!result) return setWaiting({ operations, done });
          toast.saved(done, result.changes.length > 0 ? result.revision : undefined);
          onSaved();
        },
        () => undefined,
      );
    },
  };
}
