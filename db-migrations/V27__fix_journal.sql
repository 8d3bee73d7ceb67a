-- How each session with the member stands, as the instance that runs it last wrote. seen_at is in real time.
create table fix_link (
    session_name varchar(190) not null primary key,
    for_orders   boolean      not null,
    logged_on    boolean      not null,
    changed_at   datetime(6)  not null,
    seen_at      datetime(6)  not null
) ${table_options};

create table fix_event (
    id           bigint        not null auto_increment primary key,
    session_name varchar(190)  not null,
    happened_at  datetime(6)   not null,
    kind         varchar(24)   not null,
    detail       varchar(1000) not null
) ${table_options};
create index fix_event_time on fix_event (happened_at);

-- Messages in both directions, as people read them: | between fields, and no passwords.
create table fix_log (
    id              bigint       not null auto_increment primary key,
    session_name    varchar(190) not null,
    logged_at       datetime(6)  not null,
    direction       varchar(8)   not null,
    message_type    varchar(8)   not null,
    sequence_number bigint       not null,
    -- The broker's order that its ClOrdID names.
    order_id        bigint,
    body            mediumtext   not null
) ${table_options};
create index fix_log_time on fix_log (logged_at);
create index fix_log_order on fix_log (order_id);

-- Approved sequence numbers, until the instance that holds the session has set them. Null leaves a number as it is.
create table fix_renumbering (
    id       bigint not null auto_increment primary key,
    next_in  int,
    next_out int
) ${table_options};
