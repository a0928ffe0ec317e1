"use client";

import type { ReactNode } from "react";
import { ViewerHere } from "@/components/shell/viewer-here";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { Select } from "@/components/ui/select";
import { useUrlParam } from "@/components/ui/use-url-param";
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
  const [chosen, choose] = useUrlParam("environment");
  const value = chosen || fallback;
  if (names.length <= MAX_SEGMENTS) {
    const options = names.map((name) => ({ value: name, label: name }));
    return <SegmentedControl label="Environment" value={value} onChange={choose} options={options} />;
  }
  return (
    <Select aria-label="Environment" value={value} onChange={(event) => choose(event.target.value)}>
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </Select>
  );
}
