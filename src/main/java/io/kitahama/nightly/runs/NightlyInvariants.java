package io.kitahama.nightly.runs;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class NightlyInvariants {

    @Bean
    Invariant completedRunsHaveTheirMark(JdbcClient jdbc) {
        return Invariant.noRows("A completed nightly run has its mark", jdbc, """
                select trading_day from nightly_run where status = 'COMPLETED' and not exists
                    (select 1 from mark where mark.snapshot_id = nightly_run.snapshot_id)""");
    }
}
