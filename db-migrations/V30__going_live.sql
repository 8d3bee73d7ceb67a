-- Where the books' orders go. Null until the first server starts.
alter table installation add column venue varchar(16);
-- For FIX, the two sides' names on the order session.
alter table installation add column venue_session varchar(190);

-- Earlier books show their venue by what they have sent. Those that have used both leave it to the next server.
update installation set venue = 'FIX'
where exists (select 1 from fix_request) and not exists (select 1 from practice_step where order_id is not null);
update installation set venue = 'PRACTICE'
where purpose <> 'EXCHANGE'
  and exists (select 1 from practice_step where order_id is not null) and not exists (select 1 from fix_request);

-- When staff reached the customer in another way than mail. The audit trail says who, and how.
alter table notice add column contacted_at datetime(6);
create index notice_unmailed on notice (mailed_at, kind);
