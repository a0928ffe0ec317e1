import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { RequestScreen } from "@/components/requests/request-screen";

export async function generateMetadata({ params }: { params: Promise<{ id: string }> }): Promise<Metadata> {
  return { title: `Request ${(await params).id}` };
}

export default async function RequestPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  if (!/^\d{1,9}$/.test(id)) notFound();
  return <RequestScreen id={Number(id)} />;
}
