package io.kitahama.access;

/** An approval that two members of the risk role give. */
public abstract class RiskDecision<T> implements ApprovalKind<T> {

    private final String name;
    private final Class<T> payloadType;

    protected RiskDecision(String name, Class<T> payloadType) {
        this.name = name;
        this.payloadType = payloadType;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Class<T> payloadType() {
        return payloadType;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }
}
