"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import { fetchSeenMetrics } from "@/app/actions/experiments";
import { replaced } from "@/components/rules/lists";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { unwrap } from "@/components/ui/unwrap";
import type { SeenMetric } from "@/lib/engine/model/experiment";
import { LIMITS } from "@/lib/engine/model/limits";
import type { Metric, Study } from "@/lib/engine/model/studies";
import { type MetricForm, metricErrors, toMetricForm } from "./metric-forms";
import { MetricOptions } from "./metric-options";

interface MetricsFieldProps {
  study: Study["kind"];
  environment: string;
  hint: ReactNode;
  forms: readonly MetricForm[];
  showErrors: boolean;
  onChange: (forms: MetricForm[]) => void;
}

/** A rollout mostly watches what should not rise, and an experiment what should. */
export function newMetricForm(study: Study["kind"]): MetricForm {
  return toMetricForm({ metric: "", worse: study === "rollout" ? "higher" : "lower" });
}

function warningOf(
  study: Study["kind"],
  { metric, kind, per, trustBrowsers }: MetricForm,
  received: readonly SeenMetric[],
): string | undefined {
  for (const name of [metric.trim(), kind === "ratio" ? per.trim() : ""].filter(Boolean)) {
    const seen = received.find((each) => each.metric === name);
    if (!seen)
      return `No outcome named “${name}” has arrived lately. Check the spelling, and that your app sends it.`;
    if (study === "rollout" && seen.onlyFromBrowsers && !trustBrowsers)
      return `Only browsers have sent “${name}”. Their events count only if the options say so.`;
  }
  return undefined;
}

export function MetricsField(props: MetricsFieldProps): ReactNode {
  const { study, environment, hint, forms, showErrors, onChange } = props;
  const names = useId();
  // Asked again and again, so that a warning goes once the first outcome arrives.
  const { data: received } = useQuery({
    queryKey: ["seen-metrics", environment],
    queryFn: async () => unwrap(await fetchSeenMetrics(environment)),
    refetchInterval: 5_000,
  });
  return (
    <fieldset className="flex min-w-0 flex-col gap-2">
      <legend className="font-medium">Metrics</legend>
      <p className="text-xs text-muted">{hint}</p>
      {forms.map((form, index) => {
        const errors = showErrors ? metricErrors(form, index, forms) : {};
        const set = (fields: Partial<MetricForm>): void =>
          onChange(replaced(forms, index, { ...form, ...fields }));
        const warning = received && warningOf(study, form, received);
        return (
          <fieldset
            key={index}
            aria-label={`Metric ${index + 1}`}
            className="flex min-w-0 flex-col gap-2 rounded-lg border p-3"
          >
            <div className="grid grid-cols-[1fr_auto] gap-2 sm:grid-cols-[1fr_12rem_auto]">
              <Field label="Name" error={errors.metric} className="max-sm:col-span-2">
                <Input
                  list={names}
                  className="font-mono"
                  placeholder={study === "rollout" ? "checkout-error" : "purchase"}
                  autoComplete="off"
                  autoCapitalize="none"
                  spellCheck={false}
                  maxLength={LIMITS.nameLength}
                  value={form.metric}
                  onChange={({ target }) => set({ metric: target.value })}
                />
              </Field>
              <Field label="Direction">
                <Select
                  value={form.worse}
                  onChange={({ target }) => set({ worse: target.value as Metric["worse"] })}
                >
                  <option value="higher">Lower is better</option>
                  <option value="lower">Higher is better</option>
                </Select>
              </Field>
              <IconButton
                label={`Remove metric ${index + 1}`}
                className="mt-6.5"
                onClick={() => onChange(replaced(forms, index))}
              >
                <X />
              </IconButton>
            </div>
            {warning && (
              <p className="flex gap-1.5 text-xs text-warning wrap-anywhere">
                <TriangleAlert className="mt-0.5 size-3.5" />
                {warning}
              </p>
            )}
            <MetricOptions
              form={form}
              errors={errors}
              names={names}
              isRollout={study === "rollout"}
              onChange={set}
            />
          </fieldset>
        );
      })}
      <datalist id={names}>
        {received?.map(({ metric }) => (
          <option key={metric} value={metric} />
        ))}
      </datalist>
      <Button
        size="sm"
        className="self-start"
        disabled={forms.length >= LIMITS.metricsPerStudy}
        onClick={() => onChange([...forms, newMetricForm(study)])}
      >
        <Plus /> Add metric
      </Button>
    </fieldset>
  );
}
