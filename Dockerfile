FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --workspaces=false --ignore-scripts --no-audit --no-fund
COPY . .
# Only its path is built in. See "Under a sub-path" in docs/deployment.md.
ARG FLAGYARD_PUBLIC_URL
RUN npm run build \
 && npm prune --workspaces=false --omit=dev --ignore-scripts --no-audit --no-fund \
 && rm -rf .next/cache

FROM node:22-bookworm-slim
ENV NODE_ENV=production NEXT_TELEMETRY_DISABLED=1 HOST=0.0.0.0 PORT=3000 FLAGYARD_DATA_DIR=/data/flagyard
COPY --from=build /app/package.json /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/bin /app/bin
COPY --from=build /app/dist /app/dist
COPY --from=build /app/.next /app/.next
COPY --from=build /app/public /app/public
COPY --from=build /app/db/migrations /app/db/migrations
RUN chmod +x /app/bin/flagyard.js \
 && ln -s /app/bin/flagyard.js /usr/local/bin/flagyard \
 && install -d -o node -g node /data
# The user "node", by number, which is what Kubernetes needs to see that it is not root.
USER 1000:1000
WORKDIR /data
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/api/ready').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
CMD ["flagyard", "start"]
