"use client";

import { type ReactNode, useActionState } from "react";
import { exportReport } from "./actions";

export function ExportButton(): ReactNode {
  const [result, submit] = useActionState(exportReport, undefined);
  return (
    <form action={submit}>
      <button type="submit">Export</button>{" "}
      <output>{result && ("refusal" in result ? result.refusal.userMessage : result.file)}</output>
    </form>
  );
}
