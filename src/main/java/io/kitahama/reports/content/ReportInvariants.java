package io.kitahama.reports.content;

import io.kitahama.core.Sha256;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Invariant;
import io.kitahama.platform.Rows;
import java.util.ArrayList;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the audit checks of issued documents. */
@Configuration(proxyBeanMethods = false)
class ReportInvariants {

    private static final int MOST_BREAKS_SHOWN = 100;

    @Bean
    Invariant issuedDocumentsAreUnchanged(Bulk bulk) {
        return new Invariant("Issued documents read as they did when issued", () -> {
            List<String> changed = new ArrayList<>();
            bulk.streaming("select id, digest, content from report").query(Rows.each(row -> {
                if (changed.size() < MOST_BREAKS_SHOWN
                        && !Sha256.hex(row.text("content")).equals(row.text("digest"))) {
                    changed.add("report=" + row.number("id"));
                }
            }));
            return changed;
        });
    }
}
