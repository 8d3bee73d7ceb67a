kitahama:
  data: ./kitahama-data
  audit:
    every: 6h
  # H2 as MySQL. Its defaults would lock for 2 seconds only, and keep 8 prepared statements.
  h2-options: MODE=MySQL;DATABASE_TO_LOWER=TRUE;LOCK_TIMEOUT=30000;QUERY_CACHE_SIZE=512;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0
  # By default H2 acknowledges a commit half a second before it writes it.
  h2-write-delay: 0
  embedded-url: jdbc:h2:file:${kitahama.data}/kitahama;WRITE_DELAY=${kitahama.h2-write-delay};${kitahama.h2-options}

spring:
  application:
    name: kitahama
  main:
    banner-mode: "off"
    log-startup-info: false
  datasource:
    url: ${kitahama.embedded-url}
    hikari:
      maximum-pool-size: 20
      minimum-idle: 2
      connection-timeout: 10000
      # After locking an account, a transaction must see all that was committed before it.
      transaction-isolation: TRANSACTION_READ_COMMITTED
      # For Connector/J; H2 passes over them.
      data-source-properties:
        rewriteBatchedStatements: true
        useServerPrepStmts: true
        cachePrepStmts: true
        # MySQL keeps 16,382 for all connections together.
        prepStmtCacheSize: 200
        prepStmtCacheSqlLimit: 4096
        useLocalSessionState: true
        # It would search each long insert, and no upsert here asks for generated keys.
        dontCheckOnDuplicateKeyUpdateInSQL: true
        connectionTimeZone: UTC
        openTelemetry: DISABLED
  jpa:
    open-in-view: false
    hibernate:
      ddl-auto: none
    properties:
      # Without it dates pass through java.sql.Timestamp, and so through the host's zone.
      hibernate.type.java_time_use_direct_jdbc: true
      # Work after a commit takes a connection of its own. Holding on to the first could empty the pool.
      hibernate.connection.handling_mode: DELAYED_ACQUISITION_AND_RELEASE_AFTER_TRANSACTION
  persistence:
    exceptiontranslation:
      # JdbcClient translates for the stores already. A proxy would also wrap what their callers' own code throws.
      enabled: false
  batch:
    job:
      enabled: false
    jdbc:
      isolation-level-for-create: default
      initialize-schema: never
  autoconfigure:
    # It would make up a user and print its password.
    exclude: org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  mail:
    # Without these a silent mail server would hold up the outbox for ever.
    properties:
      mail.smtp.connectiontimeout: 10000
      mail.smtp.timeout: 30000
      mail.smtp.writetimeout: 30000
      mail.smtps.connectiontimeout: 10000
      mail.smtps.timeout: 30000
      mail.smtps.writetimeout: 30000
  web:
    locale: en
  mvc:
    format:
      date: iso
    formcontent:
      filter:
        # It would read the JSON body of a PUT that curl labels as a form.
        enabled: false
  servlet:
    multipart:
      # The back office takes the files that the API takes.
      max-file-size: ${kitahama.api.largest-file:128MB}
      max-request-size: ${kitahama.api.largest-file:128MB}
  session:
    timeout: 30m
    jdbc:
      initialize-schema: never

server:
  shutdown: graceful
  servlet:
    session:
      cookie:
        same-site: lax

springdoc:
  paths-to-match: /api/**
  default-produces-media-type: application/json

management:
  endpoint:
    health:
      status:
        # DEGRADED, as with a dead price feed, still answers 200.
        order: down, out-of-service, degraded, up, unknown
      probes:
        enabled: true
      group:
        readiness:
          include: readinessState, db
  endpoints:
    web:
      exposure:
        include: health, metrics, prometheus
  metrics:
    web:
      server:
        # There are more routes than the default of 100.
        max-uri-tags: 1000
  health:
    mail:
      # Mail waits in the outbox, so a dead mail server must not take an instance out of service.
      enabled: false

logging:
  level:
    root: warn
    io.kitahama: info
    # It warns that H2 is newer than the last version that it was tested with.
    org.flywaydb: error
    org.hibernate.orm.deprecation: error
    org.springdoc: error
