import Link from "next/link";
import type { ReactNode } from "react";
import { Gate } from "@/flags/server";
import { switchReports } from "./actions";
import { Devtools } from "./devtools";
import { ExportButton } from "./export-button";
import { Search } from "./search";

export default async function Home({ searchParams }: PageProps<"/">): Promise<ReactNode> {
  const { disabled } = await searchParams;
  return (
    <>
      <h1>Flagyard example</h1>
      {disabled && <p>That page is not available.</p>}
      <h2>In the browser, live</h2>
      <Search />
      <h2>On the server</h2>
      <Gate flag="reports" fallback={<p>Reports are coming soon.</p>}>
        <p>
          <Link href="/reports">Open the reports</Link>
        </p>
      </Gate>
      <ExportButton />
      <Devtools />
      {process.env.FLAGYARD_ADMIN_TOKEN && (
        <form action={switchReports}>
          <button type="submit">Switch reports</button>
        </form>
      )}
    </>
  );
}
