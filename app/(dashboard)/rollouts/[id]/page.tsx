import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { RolloutScreen } from "@/components/rollouts/rollout-screen";

export async function generateMetadata({ params }: { params: Promise<{ id: string }> }): Promise<Metadata> {
  return { title: `Rollout ${(await params).id}` };
}

export default async function RolloutPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  if (!/^\d{1,9}$/.test(id)) notFound();
  return <RolloutScreen id={Number(id)} />;
}
