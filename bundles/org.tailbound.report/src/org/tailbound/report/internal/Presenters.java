package org.tailbound.report.internal;

import org.tailbound.engine.Result;
import org.tailbound.engine.SolveResult;

/** Finds the presenter of a result. */
public final class Presenters {
    private Presenters() {}

    public static Presenter of(Result result) {
        if (result instanceof SolveResult solved) {
            return new SolvePresenter(solved);
        }
        throw new IllegalArgumentException("not a result of the engine: " + result.getClass());
    }
}
