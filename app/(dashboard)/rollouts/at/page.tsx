import { notFound, redirect } from "next/navigation";
import { run } from "@/app/actions/run";
import { studyPath } from "@/components/studies/paths";
import { requireUser } from "@/lib/auth/current-actor";
import { findStudyAt } from "@/lib/service/studies/find-study-at";

export default async function StudyAtPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}): Promise<never> {
  await requireUser();
  const found = await run(findStudyAt, await searchParams);
  if (found.ok) redirect(studyPath(found.data.kind, found.data.id));
  if (["not_found", "invalid", "forbidden"].includes(found.error.code)) notFound();
  throw new Error(found.error.message);
}
