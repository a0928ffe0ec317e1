import type { Metadata } from "next";
import type { ReactNode } from "react";
import { run } from "@/app/actions/run";
import { FlagsScreen } from "@/components/flags/flags-screen";
import { showsConnectHint } from "@/lib/service/connect/connect-hint";

export const metadata: Metadata = { title: "Flags" };

export default async function FlagsPage(): Promise<ReactNode> {
  // Asked here, because an answer that came after the flags would push their switches down.
  const hint = await run(showsConnectHint);
  return <FlagsScreen showsConnectHint={hint.ok && hint.data} />;
}
