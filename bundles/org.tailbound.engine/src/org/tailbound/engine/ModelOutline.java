package org.tailbound.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The names that a model declares, each kind in the model's order.
 *
 * @param parameters the expression of each, vectors and matrices included
 * @param measures empty if the values of the parameters have a mistake
 * @param drifts the drift blocks; empty in that case too
 */
public record ModelOutline(
        String name, Map<String, String> parameters, List<String> measures, List<String> drifts, List<String> sweeps) {
    public ModelOutline {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        measures = List.copyOf(measures);
        drifts = List.copyOf(drifts);
        sweeps = List.copyOf(sweeps);
    }
}
