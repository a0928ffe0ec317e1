import { Plus, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import { replaced } from "@/components/rules/lists";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { COMPARED_UP_TO } from "@/lib/engine/targeting/arms";
import {
  isFinal,
  type RolloutForm,
  SECONDS_IN,
  type StageForm,
  stageError,
  type TimeUnit,
} from "./rollout-form";

const ROW =
  "grid grid-cols-[5rem_minmax(0,1fr)_auto] items-center gap-x-3 gap-y-1.5 sm:grid-cols-[5rem_13rem_minmax(0,1fr)_auto]";

/** Halfway to 100, before a final stage if there is one. */
function withAnotherStage(stages: readonly StageForm[]): StageForm[] {
  const [rising, final] = [stages.filter((stage) => !isFinal(stage)), stages.filter(isFinal)];
  const last = rising.at(-1) ?? { percent: "0", time: "1", timeUnit: "hours", units: "" };
  const percent = final.length > 0 ? Math.floor(((Number(last.percent) || 0) + 100) / 2) : 100;
  return [...rising, { ...last, percent: String(percent) }, ...final];
}

interface StageFieldsProps {
  form: RolloutForm;
  showErrors: boolean;
  onChange: (stages: StageForm[]) => void;
}

export function StageFields({ form, showErrors, onChange }: StageFieldsProps): ReactNode {
  const id = useId();
  const { stages } = form;
  const compares = form.metrics.length > 0;
  return (
    <fieldset className="flex min-w-0 flex-col gap-1.5">
      <legend className="mb-1 font-medium">Stages</legend>
      <div aria-hidden="true" className={`${ROW} text-xs text-muted`}>
        <span>Reaches</span>
        <span>For at least</span>
        {compares && <span className="max-sm:hidden">And until each arm has</span>}
      </div>
      {stages.map((stage, index) => {
        const error = showErrors ? stageError(form, index) : undefined;
        const set = (fields: Partial<StageForm>): void =>
          onChange(replaced(stages, index, { ...stage, ...fields }));
        const input = (field: keyof StageForm, label: string, placeholder?: string): ReactNode => (
          <Input
            aria-label={`${label} of stage ${index + 1}`}
            aria-invalid={error?.field === field || undefined}
            aria-describedby={error?.field === field ? `${id}${index}` : undefined}
            inputMode={field === "time" ? "decimal" : "numeric"}
            className="text-right tabular-nums"
            placeholder={placeholder}
            value={stage[field]}
            onChange={({ target }) => set({ [field]: target.value.trim() })}
          />
        );
        return (
          <div key={index} className={ROW}>
            <div className="flex items-center gap-1.5">{input("percent", "Percentage")}%</div>
            {isFinal(stage) ? (
              <p className="text-muted">The rollout ends here</p>
            ) : (
              <div className="grid grid-cols-[2fr_3fr] gap-1.5">
                {input("time", "Time")}
                <Select
                  aria-label={`Unit of time of stage ${index + 1}`}
                  value={stage.timeUnit}
                  onChange={({ target }) => set({ timeUnit: target.value as TimeUnit })}
                >
                  {Object.keys(SECONDS_IN).map((unit) => (
                    <option key={unit}>{unit}</option>
                  ))}
                </Select>
              </div>
            )}
            {compares && !isFinal(stage) && (
              <div className="flex items-center gap-1.5 whitespace-nowrap text-muted max-sm:col-start-2 max-sm:row-start-2 max-sm:mb-2 sm:max-w-44">
                {Number(stage.percent) > COMPARED_UP_TO ? (
                  `No comparison above ${COMPARED_UP_TO}%`
                ) : (
                  <>
                    {input("units", "Units", "Any")} units<span className="sm:hidden">an arm</span>
                  </>
                )}
              </div>
            )}
            <IconButton
              label={`Remove stage ${index + 1}`}
              className="-col-start-2 row-start-1"
              disabled={stages.length === 1}
              onClick={() => onChange(replaced(stages, index))}
            >
              <X />
            </IconButton>
            {error && (
              <p id={`${id}${index}`} role="alert" className="col-span-full text-xs text-danger">
                {error.message}
              </p>
            )}
          </div>
        );
      })}
      <Button size="sm" className="mt-0.5 self-start" onClick={() => onChange(withAnotherStage(stages))}>
        <Plus /> Add stage
      </Button>
    </fieldset>
  );
}
