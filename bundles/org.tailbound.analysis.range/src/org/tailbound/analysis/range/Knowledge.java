package org.tailbound.analysis.range;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tailbound.analysis.stationary.Quantities;
import org.tailbound.generator.definition.MeasureDefinition;
import org.tailbound.numerics.Interval;
import org.tailbound.proof.Enclosure;
import org.tailbound.proof.Envelope;

/**
 * What is proved about the quantities on a box, and so on each of its parts.
 *
 * @param enclosures by the number of the quantity
 * @param envelopes likewise; they narrow as the part shrinks
 * @param obstacle why the last attempt left a quantity out
 */
record Knowledge(
        Quantities quantities, Map<Integer, Enclosure> enclosures, Map<Integer, Placed> envelopes, String obstacle) {
    /** An envelope, with the coordinates that it is written in. */
    record Placed(Envelope envelope, Relaxation coordinates) {}

    /** This, with what a solve on a part of its box added. */
    Knowledge plus(Knowledge newer) {
        Map<Integer, Enclosure> both = new HashMap<>(enclosures);
        newer.enclosures.forEach((index, enclosure) -> both.merge(index, enclosure, Enclosure::intersect));
        Map<Integer, Placed> latest = new HashMap<>(envelopes);
        latest.putAll(newer.envelopes);
        return new Knowledge(quantities, both, latest, newer.obstacle);
    }

    /** A measure on a part of the box; empty if a quantity is unknown, or its formula may be undefined there. */
    Optional<Enclosure> enclose(int position, Map<String, Interval> part) {
        MeasureDefinition measure = quantities.measures().get(position);
        Map<Integer, Enclosure> known = new HashMap<>();
        for (int index : quantities.usedBy(measure).stream().toArray()) {
            if (!enclosures.containsKey(index)) {
                return Optional.empty();
            }
            known.put(index, enclosures.get(index));
            if (envelopes.containsKey(index)) {
                Placed placed = envelopes.get(index);
                known.merge(index, placed.envelope().on(placed.coordinates().positions(part)), Enclosure::intersect);
            }
        }
        try {
            return Optional.of(quantities.enclose(measure, known::get, part));
        } catch (ArithmeticException undefined) {
            return Optional.empty();
        }
    }
}
