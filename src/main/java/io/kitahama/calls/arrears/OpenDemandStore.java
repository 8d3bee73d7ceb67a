package io.kitahama.calls.arrears;

import io.kitahama.notices.OpenDemands;
import org.springframework.stereotype.Repository;

/** Tells the list of undelivered notices which margin calls and deficits are still owed. */
@Repository
class OpenDemandStore implements OpenDemands {

    /** The reference of a deficit's notice is its kind, the deficit's id, and more. */
    @Override
    public String condition() {
        return """
                notice.kind in ('MARGIN_CALL', 'MARGIN_CALL_AMENDED', 'MARGIN_CALL_MOVED') and exists (
                    select 1 from margin_call c
                    where c.account_id = notice.account_id and c.status = 'OPEN' and c.raised_at <= notice.created_at)
                or notice.kind in ('DEFICIT', 'DEFICIT_MOVED', 'DEBT') and exists (
                    select 1 from deficit d
                    where d.account_id = notice.account_id and d.status in ('OPEN', 'DEBT')
                      and (notice.kind = 'DEFICIT_MOVED' or notice.reference like concat(notice.kind, ':', d.id, ':%')))""";
    }
}
