import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ExperimentScreen } from "@/components/experiments/experiment-screen";

export async function generateMetadata({ params }: { params: Promise<{ id: string }> }): Promise<Metadata> {
  return { title: `Experiment ${(await params).id}` };
}

export default async function ExperimentPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  if (!/^\d{1,9}$/.test(id)) notFound();
  return <ExperimentScreen id={Number(id)} />;
}
