import { users } from "@/db/schema/users";
import type { Service } from "../context";

export async function needsSetup(service: Service): Promise<boolean> {
  return (await service.db.$count(users)) === 0;
}
