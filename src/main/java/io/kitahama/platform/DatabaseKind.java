package io.kitahama.platform;

/** The database behind the data source. */
public enum DatabaseKind {
    H2,
    MYSQL,
    MARIADB
}
