package org.tailbound.cli;

import org.tailbound.engine.InputException;

/** An option's value of the form {@code name=text}. */
record Assignment(String name, String text) {
    /** @param example the whole option, as it might be written */
    static Assignment of(String given, String example) {
        int equals = given.indexOf('=');
        if (equals < 0
                || given.substring(0, equals).isBlank()
                || given.substring(equals + 1).isBlank()) {
            throw new InputException("'" + given + "' should be a name, then =, then a value, as in " + example);
        }
        return new Assignment(
                given.substring(0, equals).strip(), given.substring(equals + 1).strip());
    }
}
