"use client";

import { useQuery } from "@tanstack/react-query";
import { SlidersHorizontal } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fetchHistoryActors } from "@/app/actions/history";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useSnapshot } from "@/components/data/use-snapshot";
import { FlagKeyInput } from "@/components/flag-form/flag-key-input";
import { useNameOf } from "@/components/people/person";
import { Button, ButtonLink } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { EnvironmentSelect } from "@/components/ui/environment-select";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { unwrap } from "@/components/ui/unwrap";
import { useUrlParam } from "@/components/ui/use-url-param";
import { CHANGE_TYPES } from "@/lib/engine/model/changes";
import { listedEnvironments } from "@/lib/engine/model/snapshot";

export function Choice({
  label,
  param,
  options,
}: {
  label: string;
  param: string;
  options: readonly string[];
}): ReactNode {
  const [value, setValue] = useUrlParam(param);
  const nameOf = useNameOf();
  return (
    <Field label={label}>
      <Select value={value} onChange={(event) => setValue(event.target.value)}>
        <option value="">Any</option>
        {[...new Set([...options, value])].filter(Boolean).map((option) => (
          <option key={option} value={option}>
            {param === "type" && option === "study" ? "rollout or experiment" : nameOf(option)}
          </option>
        ))}
      </Select>
    </Field>
  );
}

function EnvironmentFilter({ names }: { names: readonly string[] }): ReactNode {
  const [value, setValue] = useUrlParam("environment");
  return (
    <Field label="Environment">
      <EnvironmentSelect
        names={[...new Set([...names, value])].filter(Boolean)}
        value={value}
        onChange={(event) => setValue(event.target.value)}
      >
        <option value="">Any</option>
      </EnvironmentSelect>
    </Field>
  );
}

export function Typed({
  label,
  param,
  type,
}: {
  label: string;
  param: string;
  type: "search" | "date";
}): ReactNode {
  const [value, setValue] = useUrlParam(param);
  return (
    <Field label={label}>
      <Input type={type} value={value} placeholder="Any" onChange={(event) => setValue(event.target.value)} />
    </Field>
  );
}

export function HistoryFilters({ active }: { active: number }): ReactNode {
  const snapshot = useSnapshot("").data;
  const actors = useQuery({
    queryKey: [FLAG_DATA, "history-actors"],
    queryFn: async () => unwrap(await fetchHistoryActors()),
  });
  const [comment, setComment] = useUrlParam("comment");
  const [flag, setFlag] = useUrlParam("flag");
  const [openOnPhone, setOpenOnPhone] = useState(false);
  return (
    <search className="mb-4 flex flex-col gap-3">
      <div className="flex gap-2">
        <SearchInput
          label="Search comments"
          value={comment}
          onChange={setComment}
          className="flex-1 sm:max-w-sm"
        />
        <Button
          className="sm:hidden"
          aria-expanded={openOnPhone}
          onClick={() => setOpenOnPhone(!openOnPhone)}
        >
          <SlidersHorizontal />
          Filters{active > 0 && ` (${active})`}
        </Button>
        {active > 0 && (
          <ButtonLink variant="ghost" href="/history">
            Clear
          </ButtonLink>
        )}
      </div>
      <div
        className={cn(
          "grid-cols-2 gap-2 sm:grid sm:grid-cols-4 xl:grid-cols-7 [&_label]:text-xs [&_label]:text-muted",
          openOnPhone ? "grid" : "hidden",
        )}
      >
        <Field label="Flag">
          <FlagKeyInput snapshot={snapshot} value={flag} placeholder="Any" onChange={setFlag} />
        </Field>
        <EnvironmentFilter names={snapshot ? listedEnvironments(snapshot).map(({ name }) => name) : []} />
        <Choice label="Person" param="actor" options={actors.data ?? []} />
        <Choice label="Type" param="type" options={CHANGE_TYPES} />
        <Typed label="Workspace" param="workspace" type="search" />
        <Typed label="From" param="from" type="date" />
        <Typed label="To" param="to" type="date" />
      </div>
    </search>
  );
}
