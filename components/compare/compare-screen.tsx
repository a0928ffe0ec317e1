"use client";

import { ArrowLeftRight, Layers } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useEnvironment } from "@/components/data/use-environment";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EmptyState } from "@/components/ui/empty-state";
import { EnvironmentSelect } from "@/components/ui/environment-select";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { PageHeader } from "@/components/ui/page-header";
import { useUrlParam } from "@/components/ui/use-url-param";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { Differences } from "./differences";

/** The target is the URL's `environment`, so the draft bar is the target's. */
function Compare({ target }: { target: Snapshot }): ReactNode {
  const [asked, setFrom] = useUrlParam("from");
  const [, setTo] = useEnvironment();
  const names = listedEnvironments(target).map(({ name }) => name);
  const to = target.environment;
  const from = asked !== to && names.includes(asked) ? asked : names[names.indexOf(to) - 1];
  const [, second] = names;
  // Nothing comes before the first environment, so start by promoting out of it.
  useEffect(() => {
    if (!from && second) setTo(second);
  }, [from, second, setTo]);

  function choose(nextFrom: string, nextTo: string): void {
    setFrom(nextFrom);
    setTo(nextTo);
  }
  const picker = (label: string, value: string, onChange: (name: string) => void): ReactNode => (
    <Field label={label} className="flex-1 sm:max-w-48">
      <EnvironmentSelect names={names} value={value} onChange={(event) => onChange(event.target.value)} />
    </Field>
  );

  return (
    <>
      <PageHeader
        title="Flags"
        description="Choose differences to promote. They go into your draft, and nothing changes until you review it."
      />
      {from && (
        <>
          <div className="mb-4 flex items-end gap-2">
            {picker("From", from, (name) => choose(name, name === to ? from : to))}
            <IconButton label="Swap the environments" onClick={() => choose(to, from)}>
              <ArrowLeftRight />
            </IconButton>
            {picker("To", to, (name) => choose(name === from ? to : from, name))}
          </div>
          <WithSnapshot environment={from}>
            {(source) => <Differences key={`${from} ${to}`} from={source} to={target} />}
          </WithSnapshot>
        </>
      )}
      {!second && (
        <EmptyState
          icon={<Layers />}
          title="There is only one environment"
          description="An admin can add another in the settings."
        />
      )}
    </>
  );
}

export function CompareScreen(): ReactNode {
  return <WithSnapshot title="Flags">{(snapshot) => <Compare target={snapshot} />}</WithSnapshot>;
}
