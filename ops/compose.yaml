# MySQL and two instances, on ports 8081 and 8082 of this host. Put a TLS proxy in front of them.
# Copy environment.example to ops/environment and fill in the member and the mail relay. Then:
#   KITAHAMA_DB_PASSWORD=... docker compose -f ops/compose.yaml up --build
name: kitahama

x-instance: &instance
  build:
    context: ..
    dockerfile: ops/Dockerfile
  env_file: environment
  environment: &settings
    SPRING_DATASOURCE_URL: jdbc:mysql://mysql:3306/kitahama
    SPRING_DATASOURCE_USERNAME: kitahama
    SPRING_DATASOURCE_PASSWORD: ${KITAHAMA_DB_PASSWORD:?choose a password for the database}
    # The database is on this host, in a network of these containers alone.
    KITAHAMA_PRIVATELINE_DATABASE: "true"
    SERVER_FORWARD_HEADERS_STRATEGY: native
  depends_on:
    mysql:
      condition: service_healthy
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/actuator/health/readiness"]
    interval: 10s
    start_period: 90s
  mem_limit: 3g
  restart: unless-stopped
  stop_grace_period: 60s

services:
  mysql:
    image: mysql:8.4
    command: [--innodb-buffer-pool-size=2G, --innodb-redo-log-capacity=2G]
    environment:
      MYSQL_DATABASE: kitahama
      MYSQL_USER: kitahama
      MYSQL_PASSWORD: ${KITAHAMA_DB_PASSWORD:?choose a password for the database}
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    volumes:
      - mysql:/var/lib/mysql
    healthcheck:
      test: [CMD, mysqladmin, ping, --host=127.0.0.1]
      interval: 5s
      start_period: 90s
    restart: unless-stopped

  first:
    <<: *instance
    environment:
      <<: *settings
      KITAHAMA_FIX_MARKETDATACOMPID: ${KITAHAMA_MARKET_DATA_1:-KITAHAMA-MD1}
    ports: ["127.0.0.1:8081:8080"]

  second:
    <<: *instance
    environment:
      <<: *settings
      KITAHAMA_FIX_MARKETDATACOMPID: ${KITAHAMA_MARKET_DATA_2:-KITAHAMA-MD2}
    ports: ["127.0.0.1:8082:8080"]

volumes:
  mysql:
