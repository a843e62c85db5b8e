package org.tailbound.generator;

/** A model is right, but a term of it takes no form at high levels that can be reasoned about exactly. */
public final class UnsettledException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnsettledException(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
