package io.kitahama.access;

/** An approval that two members of operations give. */
public abstract class Operation<T> implements ApprovalKind<T> {

    private final String name;
    private final Class<T> payloadType;

    protected Operation(String name, Class<T> payloadType) {
        this.name = name;
        this.payloadType = payloadType;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Class<T> payloadType() {
        return payloadType;
    }

    @Override
    public final Role role() {
        return Role.OPERATIONS;
    }
}
