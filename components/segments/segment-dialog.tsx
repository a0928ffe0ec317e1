"use client";

import { type ReactNode, useState } from "react";
import { ConstraintFields } from "@/components/rules/constraint-fields";
import { DraftDialog } from "@/components/rules/draft-dialog";
import { constraintError, withGaps } from "@/components/rules/form-problems";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { LIMITS } from "@/lib/engine/model/limits";
import type { Segment } from "@/lib/engine/model/targeting";
import { describeSegment, type Segments } from "@/lib/engine/words/describe-rule";

interface SegmentDialogProps {
  segment: Segment;
  segments: Segments;
  onApply: (definition: Omit<Segment, "id">) => string | undefined;
  onClose: () => void;
}

export function SegmentDialog({ segment, segments, onApply, onClose }: SegmentDialogProps): ReactNode {
  const [form, setForm] = useState(segment);
  const { id, description, constraints } = form;
  const name = form.name.trim();
  const taken = [...segments.values()].some((other) => other.id !== id && other.name === name);
  const nameError = name === "" ? "Name the segment." : taken && "Another segment has this name.";
  const errors = constraints.map((constraint) =>
    constraintError(constraint, segment.name ? segment.constraints : []),
  );
  return (
    <DraftDialog
      title={segment.name ? `Edit ${segment.name}` : "New segment"}
      sentence={describeSegment({ constraints: withGaps(constraints) })}
      valid={![nameError, ...errors].some(Boolean)}
      onApply={() => onApply({ name, description, constraints })}
      onClose={onClose}
    >
      {(showErrors) => (
        <>
          <Field label="Name" error={showErrors && nameError}>
            <Input
              maxLength={LIMITS.nameLength}
              value={form.name}
              onChange={(event) => setForm({ ...form, name: event.target.value })}
            />
          </Field>
          <Field label="Description" optional>
            <Input
              maxLength={LIMITS.textLength}
              value={description}
              onChange={(event) => setForm({ ...form, description: event.target.value })}
            />
          </Field>
          <ConstraintFields
            constraints={constraints}
            errors={showErrors ? errors : []}
            onChange={(next) => setForm({ ...form, constraints: next })}
          />
        </>
      )}
    </DraftDialog>
  );
}
