import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import type { Snapshot } from "@/lib/engine/model/types";

interface SegmentFieldsProps {
  segments: Snapshot["segments"];
  chosen: readonly number[];
  onChange: (chosen: number[]) => void;
}

export function SegmentFields({ segments, chosen, onChange }: SegmentFieldsProps): ReactNode {
  if (segments.size === 0) return null;
  return (
    <fieldset className="min-w-0">
      <legend className="mb-2 font-medium">
        Segments <span className="font-normal text-muted">must all match</span>
      </legend>
      <div className="flex max-h-40 flex-wrap gap-x-5 gap-y-2 overflow-y-auto p-0.5 wrap-anywhere">
        {[...segments.values()].map(({ id, name }) => (
          <Checkbox
            key={id}
            label={name}
            checked={chosen.includes(id)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
            }
          />
        ))}
      </div>
    </fieldset>
  );
}
