"use client";

import { type ReactNode, useState } from "react";
import { DownloadButton } from "@/components/data/download-button";
import { EnvironmentField } from "./environment-field";

export function OverridesExport(): ReactNode {
  const [environment, setEnvironment] = useState("");
  return (
    <div className="flex flex-wrap items-end gap-2">
      <EnvironmentField label="Environment" value={environment} onChange={setEnvironment} />
      <DownloadButton query={{ format: "configmap", environment }}>Export ConfigMaps</DownloadButton>
    </div>
  );
}
