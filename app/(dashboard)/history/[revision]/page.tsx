import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { RevisionScreen } from "@/components/history/revision-screen";

export async function generateMetadata({
  params,
}: {
  params: Promise<{ revision: string }>;
}): Promise<Metadata> {
  return { title: `Revision ${(await params).revision}` };
}

export default async function RevisionPage({
  params,
}: {
  params: Promise<{ revision: string }>;
}): Promise<ReactNode> {
  const { revision } = await params;
  if (!/^\d{1,9}$/.test(revision)) notFound();
  return <RevisionScreen revision={Number(revision)} />;
}
