import { guardRoute } from "@/flags/server";

export const GET = guardRoute("reports", () => Response.json({ reports: [] }));
