package org.tailbound.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tailbound.engine.InputException;

/** An option's value of the form {@code name=text}. */
record Assignment(String name, String text) {
    /** The values of an option that may be repeated, but only for different names. */
    static List<Assignment> distinct(List<String> given, String example) {
        List<Assignment> all = given.stream().map(one -> of(one, example)).toList();
        Set<String> names = new HashSet<>();
        for (Assignment one : all) {
            if (!names.add(one.name())) {
                throw new InputException(example.split(" ")[0] + " names '" + one.name() + "' twice; give it once");
            }
        }
        return all;
    }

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
