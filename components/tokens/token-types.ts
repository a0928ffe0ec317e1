import type { TokenType } from "@/lib/access/actor";

export const TOKEN_TEXT: Record<TokenType, { label: string; summary: string }> = {
  frontend: { label: "Frontend", summary: "Gets evaluated values of one environment. Safe in a browser." },
  backend: { label: "Backend", summary: "Reads the flags and rules of one environment. Keep it on servers." },
  admin: { label: "Admin", summary: "Does all that an admin can, unless you narrow it." },
};
