import type { NextRequest } from "next/server";
import { asSeenByBrowser } from "@/lib/auth/as-seen-by-browser";
import { handlers } from "@/lib/auth/next-auth";

export function GET(request: NextRequest): Promise<Response> {
  return handlers.GET(asSeenByBrowser(request));
}

export function POST(request: NextRequest): Promise<Response> {
  return handlers.POST(asSeenByBrowser(request));
}
