import type { ReactNode } from "react";
import { requireFeature } from "@/flags/server";

export default async function Reports(): Promise<ReactNode> {
  await requireFeature("reports");
  return <h1>Reports</h1>;
}
