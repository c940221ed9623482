# Set POSTGRES_PASSWORD (letters and digits) and SNAGLINE_URL in a file named .env, then: docker compose up -d

x-snagline: &snagline
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://snagline:${POSTGRES_PASSWORD:?}@postgres/snagline
    SNAGLINE_URL: ${SNAGLINE_URL:-http://localhost:3000}
    SMTP_URL: ${SMTP_URL:-}
  volumes: [blobs:/data]
  depends_on:
    postgres: { condition: service_healthy }

services:
  web:
    <<: *snagline
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports: ["127.0.0.1:3000:3000"]

  worker:
    <<: *snagline
    command: [worker]
    healthcheck: { disable: true }

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: snagline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, snagline]
      interval: 5s

volumes:
  blobs:
  postgres:
