import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  // `npm run dev` prints this address, and Next trusts only "localhost" by itself.
  allowedDevOrigins: ["127.0.0.1"],
  images: { unoptimized: true },
  // A draft that promotes 10,000 flags passes the default of 1 MB.
  experimental: { serverActions: { bodySizeLimit: "4mb" } },
  // `npm run typecheck` does this, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
};

export default config;
