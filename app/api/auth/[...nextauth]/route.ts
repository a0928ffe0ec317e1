import { NextRequest } from "next/server";
import { handlers } from "@/lib/auth/next-auth";
import { publicOrigin } from "@/lib/auth/public-origin";
import { sharedService } from "@/lib/server/shared-service";

/** Next puts its own listening address in the URL, and next-auth would redirect there. */
function asSeenByBrowser(request: NextRequest): NextRequest {
  const { pathname, search } = request.nextUrl;
  const url = publicOrigin(sharedService().settings, request.headers) + pathname + search;
  // The constructor would also rewrite 127.0.0.1 to localhost, which has other cookies.
  return Object.defineProperty(new NextRequest(url, request), "url", { value: url });
}

export function GET(request: NextRequest): Promise<Response> {
  return handlers.GET(asSeenByBrowser(request));
}

export function POST(request: NextRequest): Promise<Response> {
  return handlers.POST(asSeenByBrowser(request));
}
