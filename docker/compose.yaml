# docker/make-secrets.sh docker/secrets
# docker compose -f docker/compose.yaml -p satsched up --build --scale worker=4

x-node: &node
  image: satsched
  restart: unless-stopped
  # Time to hand work over and leave.
  stop_grace_period: 90s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-settings: &settings
  SATSCHED_BIND: 0.0.0.0
  SATSCHED_SEED_NODES: coordinator:4053
  SATSCHED_CLUSTER_CERT: /run/secrets/cluster.crt
  SATSCHED_CLUSTER_KEY: /run/secrets/cluster.key
  SATSCHED_CLUSTER_CA: /run/secrets/cluster.crt
  SATSCHED_HTTP: https://0.0.0.0:4080
  SATSCHED_HTTP_CERT: /run/secrets/https.crt
  SATSCHED_HTTP_KEY: /run/secrets/https.key
  SATSCHED_TOKEN_FILE: /run/secrets/token
  # From the shell that runs compose. Empty counts as unset.
  SATSCHED_THREADS: ${SATSCHED_THREADS:-}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: satsched
      POSTGRES_USER: satsched
      POSTGRES_PASSWORD_FILE: /run/secrets/postgres-password
    secrets: [postgres-password]
    volumes: ["jobs:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, satsched]
      interval: 2s
      retries: 30

  coordinator:
    <<: *node
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [node, --roles, coordinator, --host, coordinator]
    environment:
      <<: *settings
      SATSCHED_DATABASE_FILE: /run/secrets/database
    secrets: [cluster.crt, cluster.key, https.crt, https.key, token, database]
    ports: ["127.0.0.1:4080:4080"]
    depends_on:
      postgres:
        condition: service_healthy

  worker:
    <<: *node
    # Replicas share the service's name, so each goes by its own address.
    entrypoint: [sh, -c, 'exec satsched node --roles worker --host "$$(hostname -i | cut -d" " -f1)"']
    environment: *settings
    secrets: [cluster.crt, cluster.key, https.crt, https.key, token]
    pull_policy: never
    depends_on: [coordinator]

volumes:
  jobs:

secrets:
  cluster.crt: {file: secrets/cluster.crt}
  cluster.key: {file: secrets/cluster.key}
  https.crt: {file: secrets/https.crt}
  https.key: {file: secrets/https.key}
  token: {file: secrets/token}
  database: {file: secrets/database}
  postgres-password: {file: secrets/postgres-password}
