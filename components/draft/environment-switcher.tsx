"use client";

import type { ReactNode } from "react";
import { useEnvironment } from "@/components/data/use-environment";
import { ViewerHere } from "@/components/shell/viewer-here";
import { cn } from "@/components/ui/cn";
import { EnvironmentName, useEnvironmentLook } from "@/components/ui/environment-name";
import { EnvironmentSelect } from "@/components/ui/environment-select";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";

const MAX_SEGMENTS = 5;

/** Sets `?environment=`. Show `<SnapshotError>` when the query fails: it leads out of an unknown one. */
export function EnvironmentSwitcher({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const names = listedEnvironments(snapshot).map(({ name }) => name);
  return (
    <>
      <ViewerHere environment={snapshot.environment} />
      <EnvironmentChoice names={names} fallback={snapshot.environment} />
    </>
  );
}

export function EnvironmentChoice({
  names,
  fallback,
}: {
  names: readonly string[];
  fallback: string;
}): ReactNode {
  const [chosen, choose] = useEnvironment();
  return <EnvironmentControl names={names} value={chosen || fallback} onChange={choose} />;
}

interface EnvironmentControlProps {
  names: readonly string[];
  value: string;
  onChange: (name: string) => void;
}

export function EnvironmentControl({ names, value, onChange }: EnvironmentControlProps): ReactNode {
  const options = names.map((name) => ({ value: name, label: <EnvironmentName name={name} /> }));
  return (
    <>
      <LiveMark name={value} />
      {names.length <= MAX_SEGMENTS ? (
        <SegmentedControl
          label="Environment"
          value={value}
          onChange={onChange}
          options={options}
          className="max-sm:*:px-1.5"
        />
      ) : (
        <EnvironmentSelect
          aria-label="Environment"
          names={names}
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </>
  );
}

/** For production and whatever is protected: a line along the top of the window, which stays
 * in sight when the switcher has scrolled away. */
function LiveMark({ name }: { name: string }): ReactNode {
  const { colour, locked } = useEnvironmentLook(name);
  if (!locked && name !== "production") return null;
  return (
    <div
      aria-hidden="true"
      className={cn(
        "pointer-events-none fixed top-0 right-0 left-(--sidebar) z-40 flex h-0.5 items-start justify-center",
        colour,
      )}
    >
      <EnvironmentName
        name={name}
        className="mt-0.5 max-w-28 rounded-b-md border border-t-0 bg-raised px-2 text-2xs font-medium sm:max-w-60"
      />
    </div>
  );
}
