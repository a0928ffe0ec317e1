"use client";

import { type ReactNode, useState } from "react";
import { createTokenAction, type IssuedToken } from "@/app/actions/tokens";
import { useSnapshot } from "@/components/data/use-snapshot";
import { EnvironmentSelect } from "@/components/ui/environment-select";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { TokenType } from "@/lib/access/actor";
import { NarrowingFields, readNarrowing } from "./narrowing-fields";
import { TOKEN_TEXT } from "./token-types";
import { useTokenChange } from "./use-tokens";

const DAY_MS = 86_400_000;
const LIFETIMES_IN_DAYS = [7, 30, 90, 365];

export function NewTokenDialog({
  onIssued,
  onClose,
}: {
  onIssued: (token: IssuedToken) => void;
  onClose: () => void;
}): ReactNode {
  const snapshot = useSnapshot().data;
  const [type, setType] = useState<TokenType>("frontend");
  const [chosen, setChosen] = useState("");
  const isAdmin = type === "admin";
  const environment = chosen || (isAdmin ? "" : (snapshot?.environment ?? ""));
  const environments = [...(snapshot?.environments.keys() ?? [])];
  const create = useTokenChange(
    (form: FormData) => {
      const days = Number(form.get("days"));
      return createTokenAction({
        name: String(form.get("name")),
        type,
        environment: environment || null,
        expiresAt: days ? new Date(Date.now() + days * DAY_MS).toISOString() : null,
        ...readNarrowing(form),
      });
    },
    { onSuccess: onIssued },
  );
  return (
    <FormDialog
      title="New token"
      description="Give each app its own, so that you can revoke one without stopping the others."
      submitLabel="Create token"
      mutation={create}
      onClose={onClose}
    >
      <Field label="Name" hint="What will use it.">
        <Input name="name" autoComplete="off" placeholder="Web app" required />
      </Field>
      <Field label="Type" hint={TOKEN_TEXT[type].summary}>
        <Select value={type} onChange={(event) => setType(event.target.value as TokenType)}>
          {Object.entries(TOKEN_TEXT).map(([value, { label }]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </Select>
      </Field>
      <div className="grid gap-4 sm:grid-cols-2">
        <Field label={isAdmin ? "Default environment" : "Environment"}>
          <EnvironmentSelect
            names={environments}
            value={environment}
            onChange={(event) => setChosen(event.target.value)}
          >
            {isAdmin && <option value="">The server's</option>}
          </EnvironmentSelect>
        </Field>
        <Field label="Expires">
          <Select name="days">
            <option value="">Never</option>
            {LIFETIMES_IN_DAYS.map((days) => (
              <option key={days} value={days}>
                In {days} days
              </option>
            ))}
          </Select>
        </Field>
      </div>
      {isAdmin && <NarrowingFields environments={environments} />}
    </FormDialog>
  );
}
