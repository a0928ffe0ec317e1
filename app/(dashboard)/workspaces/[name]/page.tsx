import type { Metadata } from "next";
import type { ReactNode } from "react";
import { WorkspaceScreen } from "@/components/workspaces/workspace-screen";

interface Props {
  params: Promise<{ name: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await params).name };
}

export default async function WorkspacePage({ params }: Props): Promise<ReactNode> {
  return <WorkspaceScreen name={decodeURIComponent((await params).name)} />;
}
