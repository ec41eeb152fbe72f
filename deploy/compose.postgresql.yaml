# Adds PostgreSQL to compose.yaml. Its password goes into an address, so use only letters and digits.
services:
  bot:
    environment:
      NEOC_DATABASE: "postgresql://neoc:${POSTGRES_PASSWORD:?set it in deploy/.env}@database/neoc"
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: neoc
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?set it in deploy/.env}"
    volumes:
      - postgresql:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "neoc"]
      interval: 5s
      start_period: 60s
    logging:
      driver: local

volumes:
  postgresql:
