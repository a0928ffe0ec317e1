"use client";

import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Table, Th } from "@/components/ui/table";
import { useUsers } from "./use-users";
import { type Question, UserRow } from "./user-row";

export function UsersTable({
  search,
  onAsk,
}: {
  search: string;
  onAsk: (question: Question) => void;
}): ReactNode {
  const { data, error, refetch } = useUsers();
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={3} />;

  const needle = search.trim().toLowerCase();
  const shown = data.filter((user) =>
    `${user.name} ${user.email} ${user.role} ${user.signsInWith.sso ? "sso" : ""}`
      .toLowerCase()
      .includes(needle),
  );
  if (shown.length === 0)
    return (
      <EmptyState icon={<SearchX />} title="No user matches" description="Search by name, email or role." />
    );

  return (
    <Table label="Users">
      <thead>
        <tr>
          <Th>User</Th>
          <Th className="max-sm:hidden">Last sign-in</Th>
          <Th>Role</Th>
          <Th>
            <span className="sr-only">Actions</span>
          </Th>
        </tr>
      </thead>
      <tbody>
        {shown.map((user) => (
          <UserRow key={user.id} user={user} onAsk={onAsk} />
        ))}
      </tbody>
    </Table>
  );
}
