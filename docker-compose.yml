# Needs POSTGRES_PASSWORD (letters and digits), in the environment or in a .env file.
# The first start shows the admin key in `docker compose logs api`, unless ACCPL_ADMIN_KEY gives it.
name: accpl

x-accpl: &accpl
  build: .
  init: true
  restart: unless-stopped
  # Longer than a request's time-out, so that a shutdown finishes what it accepted.
  stop_grace_period: 35s
  environment:
    DATABASE_URL: postgres://accpl:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres:5432/accpl
    # Every other setting comes from the environment or the .env file. The image fixes HOST, PORT and ACCPL_DATA_DIR.
    ACCPL_ADMIN_KEY: ${ACCPL_ADMIN_KEY:-}
    ACCPL_AUDIT_INTERVAL_SECONDS: ${ACCPL_AUDIT_INTERVAL_SECONDS:-}
    ACCPL_AXINOM_KEY: ${ACCPL_AXINOM_KEY:-}
    ACCPL_AXINOM_KEY_ID: ${ACCPL_AXINOM_KEY_ID:-}
    ACCPL_CLEAR_KEY: ${ACCPL_CLEAR_KEY:-}
    ACCPL_CORS_ORIGINS: ${ACCPL_CORS_ORIGINS:-}
    ACCPL_DRM_PLAYBACK_SECONDS: ${ACCPL_DRM_PLAYBACK_SECONDS:-}
    ACCPL_KEY_FILE: ${ACCPL_KEY_FILE:-}
    ACCPL_LOG_LEVEL: ${ACCPL_LOG_LEVEL:-}
    ACCPL_ORIGIN: ${ACCPL_ORIGIN:-}
    ACCPL_PRIVATE_CONTEXT: ${ACCPL_PRIVATE_CONTEXT:-}
    ACCPL_PSEUDONYMS: ${ACCPL_PSEUDONYMS:-}
    ACCPL_QUEUE_LIMIT: ${ACCPL_QUEUE_LIMIT:-}
    ACCPL_RATE_LIMIT_PER_SECOND: ${ACCPL_RATE_LIMIT_PER_SECOND:-}
    ACCPL_REFUND_WINDOW_SECONDS: ${ACCPL_REFUND_WINDOW_SECONDS:-}
    ACCPL_REQUEST_TIMEOUT_SECONDS: ${ACCPL_REQUEST_TIMEOUT_SECONDS:-}
    ACCPL_TOKEN_LIFETIME_SECONDS: ${ACCPL_TOKEN_LIFETIME_SECONDS:-}
    ACCPL_WEBHOOK_ALLOW_PRIVATE: ${ACCPL_WEBHOOK_ALLOW_PRIVATE:-}
    # To archive, set this to file:///archive, or to an s3:// URL with the AWS_ settings in aws.env.
    ACCPL_WITNESSES: ${ACCPL_WITNESSES:-}
    ACCPL_WITNESS_QUORUM: ${ACCPL_WITNESS_QUORUM:-}
    ACCPL_WITNESS_SECONDS: ${ACCPL_WITNESS_SECONDS:-}
    ACCPL_ARCHIVE_URL: ${ACCPL_ARCHIVE_URL:-}
    ACCPL_ARCHIVE_SEGMENT_EVENTS: ${ACCPL_ARCHIVE_SEGMENT_EVENTS:-}
    ACCPL_RETAIN_SECONDS: ${ACCPL_RETAIN_SECONDS:-}
    REDIS_URL: ${REDIS_URL:-}
  env_file:
    - { path: aws.env, required: false }
  volumes:
    - keys:/data
    - archive:/archive

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    command: postgres -c shared_buffers=256MB -c max_wal_size=2GB
    environment:
      POSTGRES_USER: accpl
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP: the image's first, temporary server listens only on its socket.
      test: pg_isready -h 127.0.0.1 -U accpl
      interval: 2s
      retries: 30

  api:
    <<: *accpl
    command: api
    ports:
      - 127.0.0.1:${PORT:-8080}:8080
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 5s
      retries: 12

  worker:
    <<: *accpl
    command: worker
    depends_on:
      api: { condition: service_healthy }

volumes:
  postgres:
  keys:
  archive:
