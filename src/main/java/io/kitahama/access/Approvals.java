package io.kitahama.access;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Approval.Status;
import io.kitahama.access.records.ApprovalRepository;
import io.kitahama.access.records.ApprovalRequest;
import io.kitahama.core.Message;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.List;
import java.util.function.Predicate;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The four-eyes rule (再鑑): whatever moves money or changes a rule is asked by one person and approved by another. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Approvals {

    private final ApprovalRepository requests;
    private final Clock clock;
    private final AuditTrail trail;
    private final ObjectProvider<ApprovalKind<?>> kinds;

    /** Asks for the action whose {@link ApprovalKind#payloadType} this is, and returns the approval's id. */
    @Transactional
    public long request(Actor asker, Object payload) {
        return request(asker, kindThat(kind -> kind.payloadType().isInstance(payload)), payload);
    }

    private <T> long request(Actor asker, ApprovalKind<T> kind, Object given) {
        T payload = kind.payloadType().cast(given);
        asker.require(kind.role());
        kind.check(payload);
        Approval asked = requests.save(new ApprovalRequest(kind, payload, asker, clock.instant()))
                .view();
        trail.record(asker, Message.of("access.approval.asked", asked.description()), null, payload);
        return asked.id();
    }

    /** Carries the action out. Approving it again changes nothing. */
    @Transactional
    public Approval approve(Actor approver, long id) {
        ApprovalRequest request = requests.lock(id);
        if (request.approve(approver, clock.instant())) {
            recordDecision(approver, request.view());
            carryOut(kindThat(kind -> kind.name().equals(request.view().kind())), request, approver);
        }
        return request.view();
    }

    /** Turns a request down. The one who asked may withdraw it this way. */
    @Transactional
    public Approval reject(Actor decider, long id, @Nullable String remark) {
        ApprovalRequest request = requests.lock(id);
        if (request.reject(decider, remark, clock.instant())) {
            recordDecision(decider, request.view());
        }
        return request.view();
    }

    public Approval get(long id) {
        return requests.get(id).view();
    }

    /** Of one status, or of all if it is null. */
    public Page<Approval> list(@Nullable Status status, Paging paging) {
        return requests.page(paging, is("status", status)).map(ApprovalRequest::view);
    }

    public long countPending() {
        return requests.countByStatus(Status.PENDING);
    }

    /** The payloads of one kind that wait for a second person, oldest first. */
    public <T> List<T> pending(Class<T> payloadType) {
        String name = kindThat(kind -> kind.payloadType() == payloadType).name();
        return requests.findByStatusAndKindOrderById(Status.PENDING, name).stream()
                .map(request -> request.payload(payloadType))
                .toList();
    }

    private void recordDecision(Actor decider, Approval decided) {

        Message what = Message.of("access.approval." + decided.status(), decided.description());
        trail.record(decider, what, Status.PENDING, decided.status());
    }

    private static <T> void carryOut(ApprovalKind<T> kind, ApprovalRequest request, Actor approver) {
        T payload = request.payload(kind.payloadType());
        kind.check(payload);
        kind.carryOut(payload, approver);
    }

    private ApprovalKind<?> kindThat(Predicate<ApprovalKind<?>> matches) {
        return kinds.stream()
                .filter(matches)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No bean declares this kind of approval"));
    }
}
