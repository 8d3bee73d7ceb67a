package io.kitahama.access;

/** A kind of approval with a fixed name, payload and role. The role is that of operations unless another is given. */
public abstract class Operation<T> implements ApprovalKind<T> {

    private final String name;
    private final Class<T> payloadType;
    private final Role role;

    protected Operation(String name, Class<T> payloadType) {
        this(name, payloadType, Role.OPERATIONS);
    }

    protected Operation(String name, Class<T> payloadType, Role role) {
        this.name = name;
        this.payloadType = payloadType;
        this.role = role;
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
        return role;
    }
}
