import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Restricted } from "@/components/shell/restricted";
import { UsersScreen } from "@/components/users/users-screen";

export const metadata: Metadata = { title: "Users" };

export default function UsersPage(): ReactNode {
  return (
    <Restricted to="manage" title="Users">
      <UsersScreen />
    </Restricted>
  );
}
