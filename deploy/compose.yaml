# How to use it: docs/running/deployment.md. The config, database, attachments and backups are in the volume `data`.
name: neoc

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    init: true
    environment:
      NEOC_WEB__LISTEN: "0.0.0.0:${PORT:-8080}"
    ports:
      - "${PUBLISH_ON:-127.0.0.1}:${PORT:-8080}:${PORT:-8080}"
    volumes:
      - data:/data
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    logging:
      driver: local

volumes:
  data:
