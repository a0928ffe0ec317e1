"use client";

import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { EnvironmentName } from "@/components/ui/environment-name";

interface FilterChoiceProps {
  /** The form field, and the word for what is chosen. */
  name: "events" | "environments" | "teams";
  options: readonly string[];
  /** Empty means all. */
  initial: readonly string[];
}

export function FilterChoice({ name, options, initial }: FilterChoiceProps): ReactNode {
  const [all, setAll] = useState(initial.length === 0);
  const [chosen, setChosen] = useState(initial);
  const noneChosen = !options.some((option) => chosen.includes(option));
  return (
    <fieldset>
      <legend className="mb-1.5 font-medium capitalize">{name}</legend>
      <Checkbox label={`All ${name}`} checked={all} onChange={(event) => setAll(event.target.checked)} />
      {!all && (
        <div className="mt-2 ml-6 grid gap-2 wrap-anywhere min-[24rem]:grid-cols-2">
          {options.map((option) => (
            <Checkbox
              key={option}
              name={name}
              value={option}
              label={
                name === "environments" ? (
                  <EnvironmentName name={option} />
                ) : (
                  <code className="text-xs">{option}</code>
                )
              }
              checked={chosen.includes(option)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, option] : chosen.filter((other) => other !== option))
              }
              // Choosing none would be saved as all.
              ref={(input) => input?.setCustomValidity(noneChosen ? "Choose at least one." : "")}
            />
          ))}
        </div>
      )}
    </fieldset>
  );
}
