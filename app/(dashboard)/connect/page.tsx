import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ConnectScreen } from "@/components/connect/connect-screen";
import { EXAMPLE_KEYS } from "@/lib/service/files/example-removal";

export const metadata: Metadata = { title: "Connect" };

export default function ConnectPage(): ReactNode {
  return <ConnectScreen exampleKeys={EXAMPLE_KEYS} />;
}
