package org.tailbound.analysis.range;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailbound.analysis.stationary.Quantities;
import org.tailbound.generator.ModelException;
import org.tailbound.generator.definition.EventDefinition;
import org.tailbound.generator.definition.ModelDefinition;
import org.tailbound.generator.definition.Operator;
import org.tailbound.generator.definition.Term;
import org.tailbound.generator.definition.Terms;
import org.tailbound.numerics.Rational;

/** Tells which parameters shape a chain, as a number of servers does, and do not just scale its rates. */
final class Structure {
    private Structure() {}

    /** Whether the parameter decides a range, a condition, an index or an update. */
    static boolean isShapedBy(Family family, Map<String, Rational> values, String name) {
        Map<String, Rational> others = new LinkedHashMap<>(values);
        others.remove(name);
        try {
            return isShaped(family.lower(others, Set.of(name)));
        } catch (ModelException needsValue) {
            return true;
        }
    }

    /** Whether any open parameter does. */
    static boolean isShaped(ModelDefinition model) {
        for (EventDefinition event : model.chain().events()) {
            List<Term> fixed = new ArrayList<>(List.of(event.guard(), event.level()));
            event.updates().forEach(update -> fixed.add(update.value()));
            event.indices().forEach(range -> {
                fixed.add(range.from());
                range.to().ifPresent(fixed::add);
            });
            if (fixed.stream().anyMatch(Structure::isOpen) || Terms.anyMatch(event.rate(), Structure::jumps)) {
                return true;
            }
        }
        return new Quantities(model.measures())
                .all().stream()
                        .map(Quantities.Quantity::term)
                        .anyMatch(term ->
                                term instanceof Term.Quantile ? isOpen(term) : Terms.anyMatch(term, Structure::jumps));
    }

    /** Whether a term reads an open parameter. */
    static boolean isOpen(Term term) {
        return Terms.anyMatch(term, Term.Parameter.class::isInstance);
    }

    private static boolean jumps(Term term) {
        if (term instanceof Term.Lookup lookup) {
            return lookup.indices().stream().anyMatch(Structure::isOpen);
        } else if (term instanceof Term.Unary unary) {
            return Set.of(Operator.FLOOR, Operator.CEIL, Operator.NOT).contains(unary.operator()) && isOpen(term);
        }
        return term instanceof Term.Binary binary && binary.operator().compareTo(Operator.LESS) >= 0 && isOpen(term);
    }
}
