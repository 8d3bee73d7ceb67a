-- The request that began the order's stay at the venue in which it filled; 0 where that was not recorded.
alter table execution add column placement int not null default 0;
-- The venue's name for the fill, where execution_id differs from it.
alter table execution add column venue_id varchar(64);
-- What the venue said had filled in all, with this fill.
alter table execution add column venue_total bigint;
-- When staff booked it. Cleared once the venue's own report has come.
alter table execution add column by_hand_at datetime(6);
-- Another firm clears it, so its trade has been reversed here.
alter table execution add column given_up boolean not null default false;
create index execution_day on execution (trading_day);

update execution set given_up = true
where trade_id in (select trade_id from off_book_entry where kind = 'GIVE_UP' and status = 'BOOKED');

-- A question to the venue about one stay of an order, until it is answered.
create table order_inquiry (
    order_id      bigint  not null,
    placement     int     not null,
    -- Lower numbers are asked first.
    priority      int     not null,
    asked_at      datetime(6),
    -- The order's latest request that had left by then.
    after_request int     not null default 0,
    primary key (order_id, placement)
) ${table_options};
create index order_inquiry_turn on order_inquiry (priority, asked_at);

-- Reports that could not be booked.
create table parked_report (
    id          bigint      not null auto_increment primary key,
    fingerprint varchar(64) not null unique,
    order_id    bigint,
    account_id  bigint,
    kind        varchar(24) not null,
    report      mediumtext  not null,
    reason      text        not null,
    status      varchar(12) not null,
    parked_at   datetime(6) not null,
    decided_at  datetime(6),
    decided_by  varchar(200),
    note        varchar(1000)
) ${table_options};
create index parked_report_status on parked_report (status, id);

-- Whether a request has been sent more than once, which explains a reject that calls it a duplicate.
alter table fix_request add column repeated boolean not null default false;
