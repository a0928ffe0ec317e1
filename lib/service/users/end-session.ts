import { eq } from "drizzle-orm";
import { sessions } from "@/db/schema/users";
import type { Service } from "../context";
import { knownSessions } from "./known-sessions";

export async function endSession(service: Service, sessionId: string): Promise<void> {
  knownSessions(service).delete(sessionId);
  await service.db.delete(sessions).where(eq(sessions.id, sessionId));
}
