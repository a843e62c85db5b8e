package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A model as it was analysed.
 *
 * @param file where it was read from
 * @param text its source; compare it with the file's present text to learn whether a result is out of date
 * @param overrides the expression that replaced each overridden parameter's own
 * @param parameters the value of each parameter that is one number, to 20 digits
 * @param rounded whether an irrational constant was rounded to 40 digits; guarantees are then for the rounded model
 * @param dataFiles the SHA-256, in hexadecimal, of each matrix file that the text reads, by its absolute path
 */
public record ModelSummary(
        String name,
        Optional<String> title,
        Optional<String> file,
        String text,
        Map<String, String> overrides,
        Map<String, BigDecimal> parameters,
        boolean rounded,
        Map<String, String> dataFiles) {
    public ModelSummary {
        dataFiles = Collections.unmodifiableMap(new LinkedHashMap<>(dataFiles));
        overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides));
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }
}
