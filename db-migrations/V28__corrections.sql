-- A liquidation that a corrected SQ value, price or notice has put in doubt.
create table forced_trade_claim (
    liquidation_id bigint not null primary key,
    account_id bigint not null,
    -- What the call asked for, and what it should have. Null for a loss cut or an early liquidation.
    called bigint,
    rightly_called bigint,
    status varchar(12) not null,
    raised_at datetime(6) not null,
    -- What the forced trades had cost when the claim was settled.
    cost bigint,
    compensation bigint not null default 0,
    reason varchar(1000),
    settled_at datetime(6)
) ${table_options};

create index forced_trade_claim_by_status on forced_trade_claim (status, liquidation_id);
