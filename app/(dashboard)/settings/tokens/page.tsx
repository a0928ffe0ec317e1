import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Restricted } from "@/components/shell/restricted";
import { TokensScreen } from "@/components/tokens/tokens-screen";

export const metadata: Metadata = { title: "Tokens" };

export default function TokensPage(): ReactNode {
  return (
    <Restricted to="manage" title="Tokens">
      <TokensScreen />
    </Restricted>
  );
}
