"use client";

import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useValueForm, ValueField } from "@/components/values/value-field";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { LIMITS } from "@/lib/engine/model/limits";
import { ruleValue, withRuleValue } from "@/lib/engine/model/rule-value";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Rule } from "@/lib/engine/model/targeting";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { baseValue } from "@/lib/engine/model/values";
import { describeAudience } from "@/lib/engine/words/describe-rule";
import { describeValue } from "@/lib/engine/words/describe-value";
import { ConstraintFields } from "./constraint-fields";
import { DraftDialog } from "./draft-dialog";
import { constraintError, strategyError, withGaps } from "./form-problems";
import { SegmentFields } from "./segment-fields";
import { StrategyFields, withoutOtherKinds } from "./strategy-fields";
import { VariantFields } from "./variant-fields";
import { hasVariantErrors, scaleOf, splitEvenly, THOUSANDTHS } from "./weights";

const NEW_RULE: Rule = { name: "flexibleRollout", parameters: { rollout: "25" } };
const NEW_VALUE_RULE: Rule = { name: "default" };

interface RuleDialogProps {
  title: string;
  /** With the draft applied. */
  snapshot: Snapshot;
  flag: Flag;
  original?: Rule;
  onApply: (rule: Rule) => string | undefined;
  onClose: () => void;
  /** Stands below the value. */
  children?: ReactNode;
}

export function RuleDialog({
  title,
  snapshot,
  flag,
  original,
  onApply,
  onClose,
  children,
}: RuleDialogProps): ReactNode {
  const { segments, environment } = snapshot;
  const { type } = flag;
  const [form, setForm] = useState(original ?? (type ? NEW_VALUE_RULE : NEW_RULE));
  const inherited = baseValue(flag, stateOf(snapshot, flag.key));
  const own = type && original && ruleValue(original, type);
  const value = useValueForm({ environment, flag, initial: original ? own : inherited, inherited });
  const [split, setSplit] = useState(own === undefined && Boolean(original?.variants?.length));
  const givesValue = type !== undefined && !split;
  const [scale, setScale] = useState(scaleOf(original?.variants));
  const set = (fields: Partial<Rule>): void => setForm({ ...form, ...fields });
  const rule = withoutOtherKinds(form, original);
  const { constraints = [], variants = [], segments: chosen = [], parameters = {} } = rule;
  const strategy = strategyError(rule, original);
  const errors = constraints.map((constraint) => constraintError(constraint, original?.constraints ?? []));
  const variantsEdited = !sameValue(variants, original?.variants);
  const unnamedField = rule.name === "flexibleRollout" && parameters.stickiness === "";
  const valid = ![
    strategy,
    ...errors,
    unnamedField,
    givesValue ? value.problem : variantsEdited && hasVariantErrors(variants, scale),
  ].some(Boolean);
  return (
    <DraftDialog
      title={title}
      sentence={describeAudience({ ...rule, constraints: withGaps(constraints) }, segments)}
      valid={valid}
      verify={givesValue ? value.fitsSchema : undefined}
      onApply={() => onApply(givesValue ? withRuleValue(rule, type, value.value) : rule)}
      onClose={onClose}
    >
      {(showErrors) => (
        <>
          <StrategyFields
            rule={form}
            original={original}
            error={showErrors ? strategy : undefined}
            onChange={setForm}
          />
          <ConstraintFields
            constraints={constraints}
            errors={showErrors ? errors : []}
            onChange={(next) => set({ constraints: next })}
          />
          <SegmentFields segments={segments} chosen={chosen} onChange={(next) => set({ segments: next })} />
          {givesValue ? (
            <ValueField
              form={value}
              hint="For those whom this rule matches."
              inheritLabel={`Use the value of ${environment}, ${describeValue(inherited)}`}
            />
          ) : (
            <VariantFields
              variants={variants}
              saved={original?.variants}
              stickiness={parameters.stickiness}
              scale={scale}
              showErrors={showErrors && variantsEdited}
              onChange={(next) => set({ variants: next })}
              onRescale={() => {
                setScale(THOUSANDTHS);
                set({ variants: splitEvenly(variants, THOUSANDTHS) });
              }}
            />
          )}
          {type && (
            <Checkbox
              label="Split them between several values"
              className="-mt-3"
              checked={split}
              onChange={({ target }) => setSplit(target.checked)}
            />
          )}
          {children}
          <Field label="Title" optional>
            <Input
              maxLength={LIMITS.nameLength}
              value={form.title ?? ""}
              onChange={(event) => set({ title: event.target.value })}
            />
          </Field>
        </>
      )}
    </DraftDialog>
  );
}
