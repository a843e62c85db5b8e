package org.tailbound.proof;

/** The checker does not accept a proposal. The message says which condition fails, and where. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    public Rejection(String reason) {
        super(reason, null, false, false);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
