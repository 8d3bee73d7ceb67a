package io.kitahama.market;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Role;
import io.kitahama.core.Message;
import io.kitahama.market.snapshots.FileChanges;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** A file that sets everybody's margin or deadlines waits for a second person, in the role of the first. */
@Configuration(proxyBeanMethods = false)
class FileApprovals {

    /** A description has to fit its column. Scan parameters for a dozen groups stay well within this. */
    static final int MOST_CHANGES_SHOWN = 100;

    /** A stored file, and what it would change. */
    interface Proposal {
        long fileId();

        List<Message> changes();
    }

    record ByRisk(long fileId, List<Message> changes) implements Proposal {}

    record ByOperations(long fileId, List<Message> changes) implements Proposal {}

    private record Kind<T extends Proposal>(
            String name, Class<T> payloadType, Role role, MarketFiles files, StoredFiles stored)
            implements ApprovalKind<T> {

        @Override
        public Message describe(T proposal) {
            StoredFile file = stored.get(proposal.fileId());
            return Message.of("market.file.proposal", file.name(), file.date(), Message.sentences(proposal.changes()));
        }

        @Override
        public void carryOut(T proposal, Actor approver) {
            files.putInForce(proposal, approver);
        }
    }

    @Bean
    ApprovalKind<ByRisk> marginFilesOfRisk(MarketFiles files, StoredFiles stored) {
        return new Kind<>("MARGIN_FILE", ByRisk.class, Role.RISK, files, stored);
    }

    @Bean
    ApprovalKind<ByOperations> marginFilesOfOperations(MarketFiles files, StoredFiles stored) {
        return new Kind<>("MARGIN_FILE_OPERATIONS", ByOperations.class, Role.OPERATIONS, files, stored);
    }

    static Proposal proposal(StoredFile file, List<Message> changes, Actor loader) {
        List<Message> shown = FileChanges.shortened(changes, MOST_CHANGES_SHOWN);
        return loader.has(Role.RISK) ? new ByRisk(file.id(), shown) : new ByOperations(file.id(), shown);
    }
}
