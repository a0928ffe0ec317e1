"use server";

import { refresh } from "next/cache";
import { getFlags, guardAction, refreshFlags, track } from "@/flags/server";

export const exportReport = guardAction("reports", async () => {
  // An outcome, for a rollout or an experiment that watches this metric.
  await track("report.exported");
  return { file: "report.csv" };
});

/** A real app first checks that the caller is one of its admins. */
export async function switchReports(): Promise<void> {
  const enabled = !(await getFlags()).isEnabled("reports");
  const response = await fetch(`${process.env.FLAGYARD_URL}/api/changes`, {
    method: "POST",
    headers: {
      Authorization: `Bearer ${process.env.FLAGYARD_ADMIN_TOKEN}`,
      "Content-Type": "application/json",
    },
    body: JSON.stringify({ operations: [{ op: "set", flag: "reports", enabled }] }),
  });
  if (!response.ok) throw new Error(`Flagyard answered ${response.status}.`);
  await refreshFlags();
  refresh();
}
