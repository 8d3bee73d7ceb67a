-- Whether a liquidation bars the customer: NO, YES, or PAUSED, which leaves them closing orders.
alter table customer add column liquidating varchar(6) not null default 'NO';

-- The forced orders of one liquidation share a fee. Their fills have the negative of this as their family_id.
alter table broker_order add column liquidation_id bigint;

-- call_id is 0 where the cause is no call.
alter table liquidation add column cause varchar(12) not null default 'CALL';
-- Equity less maintenance margin at the start. The lowest goes first.
alter table liquidation add column headroom bigint not null default 0;
-- The contracts held at the last attempt, and when they last changed.
alter table liquidation add column contracts bigint not null default 0;
alter table liquidation add column changed_at datetime(6);
alter table liquidation add column attempted_at datetime(6);
alter table liquidation add column ordered_at datetime(6);
alter table liquidation add column widening_since datetime(6);
-- How often legs that hedge each other have been cut down in step.
alter table liquidation add column slices int not null default 0;
-- The order that the widest collar has not been enough for.
alter table liquidation add column stuck_series varchar(64);
alter table liquidation add column stuck_side varchar(4);
-- Whether it has got no further for a minute, and so waits behind all that have.
alter table liquidation add column stalled boolean not null default false;
-- One that is running may have sent orders already.
update liquidation set ordered_at = started_at where status = 'RUNNING';
create index liquidation_in_turn on liquidation (status, stalled, headroom, id);
create index liquidation_by_attempt on liquidation (attempted_at);

-- How far staff let forced orders go on one trading day. A null account stands for all.
create table forced_price (
    id          bigint         not null auto_increment primary key,
    trading_day date           not null,
    series      varchar(64)    not null,
    side        varchar(4)     not null,
    account_id  bigint,
    price       decimal(18, 8) not null,
    reason      varchar(1000)  not null
) ${table_options};
create index forced_price_by_day on forced_price (trading_day);

-- A customer's own loss-cut line, in percent of risk times the multiplier.
create table loss_cut_line (
    account_id   bigint not null primary key,
    line_percent int    not null
) ${table_options};
