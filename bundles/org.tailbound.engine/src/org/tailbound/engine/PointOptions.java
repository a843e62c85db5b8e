package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.tailbound.engine.internal.Conversions;
import org.tailbound.numerics.Rational;

/** The options of an analysis at one point of a sweep, as the requests that they make. */
record PointOptions(ModelSource model, Map<String, String> names, Map<String, Rational> numbers) {
    SolveRequest solve() {
        SolveRequest request = SolveRequest.of(model);
        request = decimal("tolerance").map(request::withTolerance).orElse(request);
        return whole("level").map(request::withLevel).orElse(request);
    }

    /** @param sharp whether to search for a second drift function if none is named */
    TruncationRequest truncation(boolean sharp) {
        TruncationRequest request =
                TruncationRequest.of(model).withSharp(names.getOrDefault("sharp", sharp ? "auto" : "none"));
        request = name("drift").map(request::withDrift).orElse(request);
        request = decimal("tolerance").map(request::withTolerance).orElse(request);
        request = whole("level").map(request::withLevel).orElse(request);
        request = decimal("beta").map(request::withBeta).orElse(request);
        request = whole("margin").map(request::withCornerMargin).orElse(request);
        return whole("corner").map(request::withCorner).orElse(request);
    }

    PerturbRequest perturb(Map<String, String> changes) {
        PerturbRequest request = PerturbRequest.of(model);
        for (Map.Entry<String, String> change : changes.entrySet()) {
            request = request.withChange(change.getKey(), change.getValue());
        }
        request = name("drift").map(request::withDrift).orElse(request);
        request = name("sharp").map(request::withSharp).orElse(request);
        request = decimal("beta").map(request::withBeta).orElse(request);
        request = whole("margin").map(request::withCornerMargin).orElse(request);
        return whole("corner").map(request::withCorner).orElse(request);
    }

    private Optional<String> name(String option) {
        String value = names.get(option);
        return value == null ? Optional.empty() : Optional.of(value);
    }

    private Optional<Rational> number(String option) {
        Rational value = numbers.get(option);
        return value == null ? Optional.empty() : Optional.of(value);
    }

    private Optional<BigDecimal> decimal(String option) {
        return number(option).map(Conversions::decimal);
    }

    private Optional<Long> whole(String option) {
        Optional<Rational> value = number(option);
        if (value.isPresent() && !value.get().isLong()) {
            throw new InputException("the " + option + " must be a whole number, and it is "
                    + value.get().approximate());
        }
        return value.map(Rational::longValueExact);
    }
}
