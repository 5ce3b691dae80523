# Kafka, PostgreSQL, workers and the console on one machine, reachable from its loopback address alone.
#
#   export POSTGRES_PASSWORD=$(openssl rand -hex 16)
#   docker compose up --build --scale worker=3
#   docker compose exec worker pdf-ingest submit --wait /inbox
#   docker compose exec serve pdf-ingest token create admin --role write     # for http://127.0.0.1:8420

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka:/var/lib/kafka/data

  postgres:
    image: postgres:17
    restart: unless-stopped
    ports:
      - 127.0.0.1:5432:5432
    environment:
      POSTGRES_USER: pdf_ingest
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD to letters and digits}
    command: [postgres, -c, shared_buffers=512MB, -c, max_wal_size=4GB]
    shm_size: 256m
    volumes:
      - postgres:/var/lib/postgresql/data

  # A worker waits for the two servers by itself.
  worker:
    build:
      context: .
      dockerfile: ops/Dockerfile
    depends_on: [kafka, postgres]
    restart: unless-stopped
    init: true
    stop_grace_period: 30s
    mem_limit: 2g
    environment:
      PDF_INGEST_KAFKA: kafka:19092
      PDF_INGEST_DATABASE_URL: postgresql://pdf_ingest:${POSTGRES_PASSWORD}@postgres/pdf_ingest
      PDF_INGEST_FILE_ROOT: /inbox,/uploads
      PDF_INGEST_HTTP_PORT: 8080
    volumes:
      - ${INBOX:-./ops/samples}:/inbox:ro
      - uploads:/uploads:ro
    healthcheck:
      test: [CMD, curl, -fsS, "http://127.0.0.1:8080/health/ready"]
      interval: 10s
      start_period: 60s

  serve:
    build:
      context: .
      dockerfile: ops/Dockerfile
    command: [serve]
    depends_on: [kafka, postgres]
    restart: unless-stopped
    init: true
    mem_limit: 4g
    ports:
      - 127.0.0.1:8420:8420
    environment:
      PDF_INGEST_KAFKA: kafka:19092
      PDF_INGEST_DATABASE_URL: postgresql://pdf_ingest:${POSTGRES_PASSWORD}@postgres/pdf_ingest
      PDF_INGEST_API_ADDRESS: 0.0.0.0
      PDF_INGEST_FILE_ROOT: /inbox
      PDF_INGEST_UPLOAD_TO: /uploads
      PDF_INGEST_MAX_READINGS: 2
      # The rest of the memory is for the child processes that read and draw.
      JAVA_OPTS: -Xmx512m
    volumes:
      - ${INBOX:-./ops/samples}:/inbox:ro
      - uploads:/uploads
    healthcheck:
      test: [CMD, curl, -fsS, "http://127.0.0.1:8420/health/ready"]
      interval: 10s
      start_period: 60s

volumes:
  kafka:
  postgres:
  uploads:
