/** A server under test: ours, or Unleash. */
export interface Server {
  url: string;
  pid: number;
  tokens: Record<"admin" | "backend" | "frontend", string>;
  /** A request as an admin. Throws unless it succeeds. */
  api(method: string, path: string, body?: unknown): Promise<Response>;
  stop(): Promise<void>;
}

export function backendHeaders({ tokens }: Server): Record<string, string> {
  return { Authorization: tokens.backend, "Unleash-Client-Spec": "5.2.0" };
}
