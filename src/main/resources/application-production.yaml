# For real customers. With this profile a command also refuses to start without what cli.launch.Production lists.
kitahama:
  database:
    # How long either end waits for the other within a statement or a transaction. Migrations have no limit.
    timeout-seconds: 600

spring:
  datasource:
    hikari:
      validation-timeout: 2000
      keepalive-time: 60000
      # So that the server frees the locks of an instance that has vanished.
      connection-init-sql: set session wait_timeout = ${kitahama.database.timeout-seconds}
      data-source-properties:
        # In milliseconds. Connector/J's default for both is to wait for ever.
        connectTimeout: 5000
        socketTimeout: ${kitahama.database.timeout-seconds}000
