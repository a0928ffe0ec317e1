"use client";

import { type ReactNode, useCallback, useEffect, useMemo, useState } from "react";
import { LastEnvironment } from "@/components/data/use-environment";
import { useSnapshot } from "@/components/data/use-snapshot";
import { type KnownEnvironment, KnownEnvironments } from "@/components/ui/environment-name";
import { BASE_PATH } from "@/components/ui/own-url";
import { useUrlParam } from "@/components/ui/use-url-param";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import { useCan } from "./current-user";
import { ENVIRONMENT_COOKIE, rememberOnDevice } from "./device-cookies";

interface EnvironmentsProviderProps {
  /** As they were when the page was loaded. */
  environments: readonly KnownEnvironment[];
  remembered: string;
  children: ReactNode;
}

/** Each tab keeps its own last environment, so that one tab never moves another. */
export function EnvironmentsProvider({
  environments,
  remembered,
  children,
}: EnvironmentsProviderProps): ReactNode {
  const [known, setKnown] = useState(environments);
  const [last, setLast] = useState(remembered);
  const [inUrl] = useUrlParam("environment");
  const exists = (wanted: string): boolean => known.some(({ name }) => name === wanted);
  const opened = exists(inUrl) ? inUrl : "";
  useEffect(() => {
    if (!opened) return;
    setLast(opened);
    rememberOnDevice(ENVIRONMENT_COOKIE, opened, BASE_PATH || "/");
  }, [opened]);

  const forget = useCallback((): void => {
    setLast("");
    rememberOnDevice(ENVIRONMENT_COOKIE, "", BASE_PATH || "/");
  }, []);
  const name = exists(last) ? last : "";
  const value = useMemo(() => ({ name, forget }), [name, forget]);
  return (
    <LastEnvironment value={value}>
      {useCan("read") && <FollowEnvironments onChange={setKnown} />}
      <KnownEnvironments value={known}>{children}</KnownEnvironments>
    </LastEnvironment>
  );
}

function FollowEnvironments({ onChange }: { onChange: (known: KnownEnvironment[]) => void }): null {
  const { data: snapshot } = useSnapshot();
  useEffect(() => snapshot && onChange(listedEnvironments(snapshot)), [snapshot, onChange]);
  return null;
}
