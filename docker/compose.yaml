# Kafka, two forecasters, Prometheus and Grafana on one machine. Nothing asks for a login, so every port is
# published on loopback alone.
name: foreshock

x-forecaster: &forecaster
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    FORESHOCK_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
    FORESHOCK_HTTP_ALLOW_ANONYMOUS: "true"
    FORESHOCK_HTTP_ALLOWED_HOSTS: foreshock-1,foreshock-2
  depends_on:
    kafka:
      condition: service_healthy
  mem_limit: 2g
  stop_grace_period: 30s
  restart: unless-stopped

services:
  kafka:
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # With one broker, groups and transactions hang unless their logs have one replica.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: /opt/kafka/bin/kafka-broker-api-versions.sh --bootstrap-server kafka:19092
      interval: 15s
      start_period: 1m
    restart: unless-stopped

  foreshock-1:
    <<: *forecaster
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["foreshock-1:/var/lib/foreshock"]

  foreshock-2:
    <<: *forecaster
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["foreshock-2:/var/lib/foreshock"]

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/prometheus.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/foreshock.yaml:ro
      - ./grafana/foreshock.json:/etc/grafana/dashboards/foreshock.json:ro
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/foreshock.json
    restart: unless-stopped

volumes:
  kafka:
  foreshock-1:
  foreshock-2:
  prometheus:
