-- Only a feed's quotes are evidence of the current price. The practice exchange keeps its own.
alter table quote add column from_feed boolean not null default false;

-- When any instance last heard market data. One row, and none where there has never been a feed.
create table feed_heard (
    id       int         not null primary key,
    heard_at datetime(6) not null
) ${table_options};

-- Two people's decision to trust the last prices through the silence that began at heard_at.
create table feed_override (
    id       bigint      not null auto_increment primary key,
    heard_at datetime(6) not null,
    ends_at  datetime(6) not null
) ${table_options};

-- Whether a market order went to the venue with its worst_limit as its limit.
alter table broker_order add column capped boolean not null default false;

-- Finds the firm's own orders among a feed's quotes.
create index broker_order_recent on broker_order (series, ended_at);

-- What an account gained by a fill past the collar. It is held back until the alert has been reviewed.
alter table order_alert add column held_gain bigint not null default 0;
create index order_alert_by_account on order_alert (account_id, reviewed_at);
