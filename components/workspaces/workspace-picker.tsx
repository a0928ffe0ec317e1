"use client";

import type { ReactNode } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { ChipInput } from "@/components/ui/chip-input";
import { Field } from "@/components/ui/field";
import { AdminEnvironments } from "./admin-environments";

export function WorkspacePicker(props: {
  value: readonly string[];
  onChange: (names: string[]) => void;
}): ReactNode {
  const { data } = useSnapshot();
  return (
    <>
      <Field label="Workspaces" hint="They see only these.">
        <ChipInput {...props} separator={/\s+/} suggestions={[...(data?.workspaces.keys() ?? [])]} />
      </Field>
      <AdminEnvironments />
    </>
  );
}
