package io.kitahama.testing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;

/**
 * One order in the books of the {@link OutsideMember}. Each method sends a message and gives its number. Its
 * {@code overrides}, such as {@code 851=4|44=}, add, replace or leave out fields.
 */
public final class MemberOrder {

    /** Done for the day, cancelled, rejected, expired. */
    private static final Set<String> ENDED = Set.of("3", "4", "8", "C");

    private final OutsideMember member;
    private final MemberSession session;
    private final String orderId;
    private WireMessage request;
    private String status = "A";
    private String lastExecId = "";
    private long filled;
    private BigDecimal value = BigDecimal.ZERO;

    MemberOrder(OutsideMember member, MemberSession session, WireMessage request) {
        this.member = member;
        this.session = session;
        this.request = request;
        this.orderId = "M" + member.nextId();
    }

    /** The NewOrderSingle, or the last replace that was accepted. */
    public WireMessage request() {
        return request;
    }

    public String lastExecId() {
        return lastExecId;
    }

    public int accept(String... overrides) {
        return report("0", "0", overrides);
    }

    public int reject(String... overrides) {
        return report("8", "8", overrides);
    }

    public int expire(String... overrides) {
        return report("C", "C", overrides);
    }

    public int fill(long quantity, String price, String... overrides) {
        filled += quantity;
        value = value.add(new BigDecimal(price).multiply(BigDecimal.valueOf(quantity)));
        return send(next("F", progress()).with("32=" + quantity + "|31=" + price), overrides);
    }

    public int cancel(WireMessage cancelRequest, String... overrides) {
        return send(next("4", "4").with(cancelRequest.only(11, 41).toString()), overrides);
    }

    public int replace(WireMessage replaceRequest, String... overrides) {
        request = replaceRequest;
        return send(next("5", progress()).followedBy(replaceRequest.only(41)), overrides);
    }

    /** An OrderCancelReject of a cancel or a replace: too late, unless 102 is overridden. */
    public int refuse(WireMessage refused, String... overrides) {
        String answers = refused.type().equals("F") ? "1" : "2";
        WireMessage fields =
                refused.only(11, 41).with("37=" + orderId + "|39=" + status + "|434=" + answers + "|102=0");
        return session.send("9", overridden(fields, overrides));
    }

    /** How the order stands, as the answer to an OrderStatusRequest. */
    public int status(String... overrides) {
        return send(fields("I", "0"), overrides);
    }

    /** An ExecutionReport of any ExecType, which leaves the order in that OrdStatus. */
    public int report(String execType, String ordStatus, String... overrides) {
        return send(next(execType, ordStatus), overrides);
    }

    private String progress() {
        if (filled == 0) {
            return "0";
        }
        return filled < request.number(38) ? "1" : "2";
    }

    private WireMessage next(String execType, String ordStatus) {
        status = ordStatus;
        lastExecId = "X" + member.nextId();
        return fields(execType, lastExecId);
    }

    private WireMessage fields(String execType, String execId) {
        long leaves = ENDED.contains(status) ? 0 : Math.max(0, request.number(38) - filled);
        BigDecimal average = value.divide(BigDecimal.valueOf(Math.max(1, filled)), 4, RoundingMode.HALF_EVEN);
        return request.only(1, 11, 22, 38, 40, 44, 48, 54, 55, 200, 202, 461)
                .with("37=" + orderId + "|17=" + execId + "|150=" + execType + "|39=" + status)
                .with("14=" + filled + "|151=" + leaves + "|6="
                        + average.stripTrailingZeros().toPlainString())
                .with("60=" + WireMessage.timestamp(member.clock().instant()));
    }

    private int send(WireMessage report, String... overrides) {
        return session.send("8", overridden(report, overrides));
    }

    private static WireMessage overridden(WireMessage fields, String... overrides) {
        return fields.with(String.join("|", overrides));
    }
}
