# Prometheus alert rules. Every instance reports the same figures from the database, hence max().
groups:
  - name: kitahama
    rules:
      - alert: KitahamaDown
        expr: absent(kitahama_calls_open)
        for: 2m
        labels:
          severity: page
        annotations:
          summary: No instance answers, so no deadline is being kept.

      # Any target that has served our metrics, whatever its job is called.
      - alert: KitahamaInstanceLost
        expr: up == 0 and on (job, instance) present_over_time(kitahama_calls_open[7d])
        for: 2m
        labels:
          severity: page
        annotations:
          summary: "{{ $labels.instance }} does not answer, or cannot reach the database."

      - alert: KitahamaNightlyLate
        expr: max(kitahama_nightly_behind_seconds) > 3600
        labels:
          severity: page
        annotations:
          summary: The nightly run has not completed an hour after the close.

      - alert: KitahamaNightlyFailed
        expr: max(kitahama_nightly_unfinished{status="failed"}) > 0
        labels:
          severity: page
        annotations:
          summary: The nightly run failed. Asking again resumes it.

      - alert: KitahamaFileMissing
        expr: max(kitahama_nightly_unfinished{status="waiting"}) > 0
        for: 30m
        labels:
          severity: page
        annotations:
          summary: The nightly run waits for a file, an SQ value or an override. The back office says which.

      - alert: KitahamaAccountsLeftOut
        expr: max(kitahama_nightly_exceptions) > 0
        labels:
          severity: ticket
        annotations:
          summary: The nightly run left accounts out.

      - alert: KitahamaCallOverdue
        expr: max(kitahama_calls_overdue) > 0
        for: 10m
        labels:
          severity: page
        annotations:
          summary: A margin call is past its deadline, and its liquidation has not finished.

      - alert: KitahamaCallUndelivered
        expr: max(kitahama_calls_undelivered) > 0
        for: 5m
        labels:
          severity: page
        annotations:
          summary: A call has not reached its customer. Send it again, or reach them in another way.

      - alert: KitahamaLiquidationStuck
        expr: max(kitahama_liquidations_stuck) > 0
        labels:
          severity: page
        annotations:
          summary: A forced order does not fill within its widest collar, and staff must name a price.

      - alert: KitahamaClaimsOpen
        expr: max(kitahama_liquidations_claims) > 0
        labels:
          severity: ticket
        annotations:
          summary: A correction has put forced trades in doubt, and staff must settle them with the customer.

      - alert: KitahamaOrdersStuck
        expr: min_over_time(kitahama_orders_pending[2m]) > 0
        labels:
          severity: page
        annotations:
          summary: Orders wait in the outbox for the venue.

      - alert: KitahamaFixSessionDown
        expr: max(kitahama_fix_logged_on) == 0
        for: 2m
        labels:
          severity: page
        annotations:
          summary: No instance holds the FIX session.

      - alert: KitahamaFeedSilent
        expr: max(kitahama_market_feed_silence_seconds) > 30
        labels:
          severity: page
        annotations:
          summary: The price feed is silent during trading, so stops and loss cuts do not fire.

      - alert: KitahamaReportsParked
        expr: max(kitahama_orders_reports_parked) > 0
        labels:
          severity: page
        annotations:
          summary: A report from the venue could not be booked, so the books may lack a fill.

      - alert: KitahamaReportsUnusable
        expr: sum(increase(kitahama_fix_unusable_messages_total[15m])) > 0
        labels:
          severity: ticket
        annotations:
          summary: The member sent a message that was malformed, or about an unknown order.

      - alert: KitahamaAlertsOpen
        expr: max(kitahama_orders_alerts_open) > 0
        for: 15m
        labels:
          severity: ticket
        annotations:
          summary: Alerts on trading have waited a quarter of an hour for a review.

      - alert: KitahamaMailStuck
        expr: min_over_time(kitahama_mail_waiting[30m]) > 0
        labels:
          severity: ticket
        annotations:
          summary: Mail has waited in the outbox for half an hour.

      - alert: KitahamaReconciliationBreak
        expr: max(kitahama_clearing_breaks_open) > 0
        for: 2h
        labels:
          severity: ticket
        annotations:
          summary: The books differ from the clearing house's statement.

      - alert: KitahamaAuditBreak
        expr: max(kitahama_audit_breaks) > 0
        labels:
          severity: page
        annotations:
          summary: An invariant of the books does not hold. The audit command shows where.

      - alert: KitahamaAuditStale
        expr: max(kitahama_audit_age_seconds) > 86400
        labels:
          severity: ticket
        annotations:
          summary: No audit has finished for a day.

      - alert: KitahamaRenewalDue
        expr: max(kitahama_renewals) > 0
        labels:
          severity: ticket
        annotations:
          summary: The scan parameters are old, or a dated list is running out. The back office says which.
