# Two replicas on one PostgreSQL, behind a proxy. See docs/deployment.md.
x-flagyard: &flagyard
  build:
    context: .
    args:
      FLAGYARD_PUBLIC_URL: ${FLAGYARD_PUBLIC_URL:-}
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://flagyard@postgres:5432/flagyard
    # Not in the URL, where some characters would need encoding.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    FLAGYARD_PUBLIC_URL: ${FLAGYARD_PUBLIC_URL:-http://localhost:3000}
    FLAGYARD_ENVIRONMENT: ${FLAGYARD_ENVIRONMENT:-production}
    SMTP_URL: ${SMTP_URL:-}
    FLAGYARD_MAIL_FROM: ${FLAGYARD_MAIL_FROM:-}
  depends_on:
    postgres:
      condition: service_healthy

services:
  flagyard-1: *flagyard
  flagyard-2: *flagyard

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: flagyard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that first sets up the data listens only on a socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=flagyard"]
      interval: 5s
      retries: 20

  proxy:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports:
      - 127.0.0.1:3000:8080
    volumes:
      - ./examples/nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      flagyard-1:
        condition: service_healthy
      flagyard-2:
        condition: service_healthy

volumes:
  postgres:
