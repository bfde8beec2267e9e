# Settings come from a .env file beside this one: docs/operating.md says what goes in it.
name: pastille

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

x-pastille: &pastille
  <<: *service
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 40s
  env_file: .env
  environment: &environment
    PASTILLE_URL: ${PASTILLE_URL:?set it to https:// and a name that you will keep}
    PASTILLE_SECRET_KEY: ${PASTILLE_SECRET_KEY:?make one with openssl rand -hex 32}
    PASTILLE_PROXIES: ${PASTILLE_PROXIES:-1}
    DATABASE_URL: postgres://pastille:${POSTGRES_PASSWORD:?make one with openssl rand -hex 32}@postgres/pastille
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/data
    - ./seal:/seal:ro
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-celery: &celery
  <<: *pastille
  environment:
    <<: *environment
    PASTILLE_HEARTBEAT_FILE: /tmp/heartbeat
  healthcheck:
    test: [CMD-SHELL, 'find "$$PASTILLE_HEARTBEAT_FILE" -mmin -2 | grep -q .']
    start_period: 60s

services:
  migrate:
    <<: *pastille
    command: [pastille, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *pastille
    command: [gunicorn, --config, "python:config.gunicorn"]
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - >-
          import http.client, os;
          web = http.client.HTTPConnection("127.0.0.1", int(os.environ["PASTILLE_BIND"].split(":")[-1]));
          web.request("GET", "/healthz");
          assert web.getresponse().status == 200
      start_period: 60s

  worker:
    <<: *celery
    command: [celery, --app, config.celery, worker, --without-gossip, --without-mingle]

  beat:
    <<: *celery
    command: [celery, --app, config.celery, beat]

  postgres:
    <<: *service
    image: postgres:17
    shm_size: 256mb
    environment:
      POSTGRES_USER: pastille
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?make one with openssl rand -hex 32}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, pastille]
      interval: 5s
      start_period: 60s

  redis:
    <<: *service
    image: redis:7
    # It carries only wake-up calls and request counts, so it keeps nothing.
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  caddy:
    <<: *service
    image: caddy:2
    environment:
      PASTILLE_URL: ${PASTILLE_URL:?set it to https:// and a name that you will keep}
    ports: ["80:80", "443:443"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    depends_on:
      web:
        condition: service_healthy
    healthcheck:
      test: [CMD, wget, --quiet, --output-document=/dev/null, "http://127.0.0.1:2019/config/"]

volumes:
  data:
  postgres:
  caddy:
