import { proxyRoute } from "@/flags/server";

export const { GET, POST } = proxyRoute();
