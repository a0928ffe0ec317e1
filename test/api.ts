import { encode } from "next-auth/jwt";
import { onTestFinished } from "vitest";
import { createApi } from "@/lib/api/create-api";
import { StreamHub } from "@/lib/api/streams/stream-hub";
import { cookieName } from "@/lib/auth/session-cookie";
import { listen } from "@/lib/server/listen";
import type { Service } from "@/lib/service/context";
import { query } from "./database";

/** Serves the HTTP API without Next, so it needs no build. Closed after the test. */
export async function serveApi(service: Service, limits = {}) {
  const listener = await listen({ host: "127.0.0.1", port: 0 });
  const streams = new StreamHub(service, limits);
  listener.serve(createApi(service, streams));
  onTestFinished(() => {
    streams.close();
    return listener.close(100);
  });
  return { url: listener.url, streams };
}

/** A new viewer, and the cookie of their session. */
export async function signedInViewer(service: Service, databaseUrl: string) {
  const [session] = await query(
    databaseUrl,
    `with viewer as (
       insert into users (email, name, role) values (gen_random_uuid() || '@example.test', 'Viewer', 'viewer') returning id)
     insert into sessions (user_id, expires_at) select id, now() + interval '1 day' from viewer returning id, user_id`,
  );
  const secret = await service.sessionSecret();
  const salt = cookieName(secret, "session");
  return {
    id: session.user_id,
    cookie: `${salt}=${await encode({ token: { sub: session.id }, secret, salt })}`,
  };
}
