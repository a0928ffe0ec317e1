import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FlagScreen } from "@/components/flag-page/flag-screen";

interface Props {
  params: Promise<{ key: string }>;
}

/** Next decodes the parameter for metadata, but hands it to the page still encoded. */
export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await params).key };
}

export default async function FlagPage({ params }: Props): Promise<ReactNode> {
  return <FlagScreen flagKey={decodeURIComponent((await params).key)} />;
}
