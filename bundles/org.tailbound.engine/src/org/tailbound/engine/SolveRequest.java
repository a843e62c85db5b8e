package org.tailbound.engine;

import java.math.BigDecimal;
import java.util.OptionalLong;

/** Encloses every measure of a model in an interval that is proved for the infinite chain. */
public final class SolveRequest implements Request<SolveResult> {
    /** The relative width that is asked for unless another is given. */
    public static final BigDecimal DEFAULT_TOLERANCE = new BigDecimal("1e-9");

    private static final BigDecimal LEAST_TOLERANCE = new BigDecimal("1e-30");

    private final ModelSource model;
    private BigDecimal tolerance = DEFAULT_TOLERANCE;
    private OptionalLong level = OptionalLong.empty();
    private boolean chartData;

    private SolveRequest(ModelSource model) {
        this.model = model;
    }

    /** A request with the default tolerance, at a level of the solver's choice. */
    public static SolveRequest of(ModelSource model) {
        return new SolveRequest(model);
    }

    /** The same request of another model. */
    public SolveRequest withModel(ModelSource other) {
        SolveRequest copy = new SolveRequest(other);
        copy.tolerance = tolerance;
        copy.level = level;
        copy.chartData = chartData;
        return copy;
    }

    /** Asks that each interval's width be at most this fraction of its larger end. */
    public SolveRequest withTolerance(BigDecimal relativeWidth) {
        if (relativeWidth.compareTo(LEAST_TOLERANCE) < 0 || relativeWidth.compareTo(BigDecimal.ONE) >= 0) {
            throw new InputException("the tolerance is a relative width, from 1e-30 to below 1, such as 1e-9; it is " + relativeWidth);
        }
        SolveRequest copy = withModel(model);
        copy.tolerance = relativeWidth;
        return copy;
    }

    /** Fixes the truncation level. The intervals are proved all the same, but the tolerance is no longer required. */
    public SolveRequest withLevel(long truncationLevel) {
        if (truncationLevel < 0) {
            throw new InputException("the level must be 0 or more; it is " + truncationLevel);
        }
        SolveRequest copy = withModel(model);
        copy.level = OptionalLong.of(truncationLevel);
        return copy;
    }

    /** Also asks for {@link SolveResult#distribution} and {@link SolveResult#drift}. */
    public SolveRequest withChartData() {
        SolveRequest copy = withModel(model);
        copy.chartData = true;
        return copy;
    }

    @Override
    public ModelSource model() {
        return model;
    }

    /** The relative width that is asked for. */
    public BigDecimal tolerance() {
        return tolerance;
    }

    @Override
    public SolveResult run(Progress progress) {
        throw new UnsupportedOperationException();
    }
}
