package io.kitahama.ledger.schedule;

import io.kitahama.ledger.Audit;
import io.kitahama.ledger.schedule.AuditRunStore.Run;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Installation;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Clock;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Audits a live database now and then, on one instance, and lets every instance's metrics show the result. */
@Component
public class ScheduledAudit implements BackgroundWork, MeterBinder {

    private static final Logger LOG = LoggerFactory.getLogger(ScheduledAudit.class);

    private final AuditRunStore runs;
    private final Clock clock;
    private final Audit audit;
    private final Installation installation;
    private final Duration every;

    ScheduledAudit(
            AuditRunStore runs,
            Clock clock,
            Audit audit,
            Installation installation,
            @Value("${kitahama.audit.every}") Duration every) {
        this.runs = runs;
        this.clock = clock;
        this.audit = audit;
        this.installation = installation;
        this.every = every;
    }

    @Override
    public Duration pause() {
        return Duration.ofMinutes(1);
    }

    @Override
    public String leaseName() {
        return "AuditWatch";
    }

    @Override
    public void poll() {
        if (installation.isLive()) {
            auditIfDue();
        }
    }

    public void auditIfDue() {
        if (runs.last()
                .filter(run -> run.endedAt().plus(every).isAfter(clock.instant()))
                .isPresent()) {
            return;
        }
        Audit.Report report = audit.run();
        report.breaks().stream().map(Audit.Break::rule).distinct().forEach(rule -> LOG.error("Audit break: {}", rule));
        int breaks = report.breaks().size() + (report.trialBalance().isZero() ? 0 : 1);
        runs.insert(new Run(clock.instant(), breaks));
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder(
                        "kitahama.audit.breaks",
                        () -> runs.last().map(Run::breaks).orElse(0))
                .description("What the last scheduled audit found")
                .register(meters);
        Gauge.builder(
                        "kitahama.audit.age",
                        () -> runs.last().map(this::secondsSince).orElse(0L))
                .description("Time since the last scheduled audit")
                .baseUnit("seconds")
                .register(meters);
    }

    private long secondsSince(Run run) {
        return Duration.between(run.endedAt(), clock.instant()).toSeconds();
    }
}
