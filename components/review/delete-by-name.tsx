"use client";

import { type ReactNode, useState } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { OperationsReview } from "./operations-review";

interface DeleteByNameProps {
  snapshot: Snapshot;
  name: string;
  operation: Operation;
  description: string;
  saveLabel: string;
  onClose: () => void;
}

/** The review of a deletion that takes so much along that its name has to be typed. */
export function DeleteByName({ name, operation, ...review }: DeleteByNameProps): ReactNode {
  const [typed, setTyped] = useState("");
  return (
    <OperationsReview
      {...review}
      operations={[operation]}
      title={`Delete ${name}?`}
      done={`Deleted ${name}`}
      disabled={typed !== name}
      danger
      timing="now"
      lead={() => (
        <Field label={`Type ${name} to confirm`}>
          <Input
            autoComplete="off"
            autoCapitalize="none"
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        </Field>
      )}
    />
  );
}
