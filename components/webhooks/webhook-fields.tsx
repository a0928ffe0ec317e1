"use client";

import type { ReactNode } from "react";
import type { Webhook } from "@/app/actions/webhooks";
import { useSnapshot } from "@/components/data/use-snapshot";
import { useTeamNames } from "@/components/teams/use-teams";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { WEBHOOK_EVENTS, type WebhookEvent, type WebhookFormat } from "@/lib/engine/model/webhook-events";
import { FilterChoice } from "./filter-choice";

interface Fields {
  name: string;
  url: string;
  format: WebhookFormat;
  events: WebhookEvent[];
  environments: string[];
  teams: string[];
}

export function readFields(form: FormData): Fields {
  return {
    name: String(form.get("name")),
    url: String(form.get("url")),
    format: form.get("format") as WebhookFormat,
    events: form.getAll("events") as WebhookEvent[],
    environments: form.getAll("environments").map(String),
    teams: form.getAll("teams").map(String),
  };
}

export function WebhookFields({ webhook }: { webhook?: Webhook }): ReactNode {
  const environments = useSnapshot().data?.environments.keys();
  // Its own are there before the list has loaded, so that a quick save does not widen it.
  const teams = [...new Set([...useTeamNames(), ...(webhook?.teams ?? [])])];
  return (
    <>
      <Field label="Name">
        <Input
          name="name"
          defaultValue={webhook?.name}
          autoComplete="off"
          placeholder="Releases channel"
          required
        />
      </Field>
      <Field
        label="URL"
        hint={webhook ? "Leave it empty to keep the present one." : "Only its host is shown again."}
      >
        <Input
          name="url"
          type="url"
          autoComplete="off"
          placeholder={webhook ? `${webhook.target}/…` : "https://example.com/hook"}
          required={!webhook}
        />
      </Field>
      <Field label="Format">
        <Select name="format" defaultValue={webhook?.format}>
          <option value="json">JSON, for your own code</option>
          <option value="slack">Slack message</option>
        </Select>
      </Field>
      <FilterChoice name="events" options={WEBHOOK_EVENTS} initial={webhook?.events ?? []} />
      <FilterChoice
        name="environments"
        options={[...(environments ?? webhook?.environments ?? [])]}
        initial={webhook?.environments ?? []}
      />
      {teams.length > 0 && <FilterChoice name="teams" options={teams} initial={webhook?.teams ?? []} />}
    </>
  );
}
