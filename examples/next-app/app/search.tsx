"use client";

import { Gate, useFeatureFlag } from "flagyard-sdk/react";
import type { ReactNode } from "react";

export function Search(): ReactNode {
  const isSemantic = useFeatureFlag("search.semantic");
  return (
    <Gate flag="search" fallback={<p>Search is off.</p>}>
      <p>{isSemantic ? "Search by meaning." : "Search by keyword."}</p>
    </Gate>
  );
}
