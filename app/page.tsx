import { redirect } from "next/navigation";
import { currentActor } from "@/lib/auth/current-actor";
import { landingPath } from "@/lib/auth/landing-path";

export default async function Home(): Promise<never> {
  const actor = await currentActor();
  redirect(actor.type === "user" ? landingPath(actor, "/flags") : "/flags");
}
