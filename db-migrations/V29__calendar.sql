-- The dates that a row had before a change of the calendar moved them. Rows are only added.
create table redating (
    id       bigint      not null auto_increment primary key,
    subject  varchar(16) not null,
    row_id   bigint      not null,
    old_day  date        not null,
    new_day  date        not null,
    moved_at datetime(6) not null
) ${table_options};
create index redating_by_day on redating (subject, old_day);

-- When a trade was booked in the place of one that was reversed. Its executed_at is still that of the fill.
alter table trade add column rebooked_at datetime(6);
