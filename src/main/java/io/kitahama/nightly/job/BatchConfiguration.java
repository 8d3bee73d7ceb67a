package io.kitahama.nightly.job;

import org.springframework.batch.core.configuration.support.JdbcDefaultBatchConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.annotation.Isolation;

/** Keeps Spring Batch's job repository in the application's own database. */
@Configuration(proxyBeanMethods = false)
class BatchConfiguration extends JdbcDefaultBatchConfiguration {

    /** On H2 and MariaDB too, so that one migration serves all three: ids come from tables, not sequences. */
    @Override
    protected String getDatabaseType() {
        return "MYSQL";
    }

    /** The run's lease keeps two instances from starting it together. */
    @Override
    protected Isolation getIsolationLevelForCreate() {
        return Isolation.DEFAULT;
    }
}
