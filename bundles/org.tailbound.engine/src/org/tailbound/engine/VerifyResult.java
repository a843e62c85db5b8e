package org.tailbound.engine;

import java.util.List;
import java.util.Optional;

/**
 * What a certificate proves of a model.
 *
 * @param certificate the file that was checked
 * @param proved the verdict and the intervals that the checker drew from it, whatever their width
 */
public record VerifyResult(String certificate, SolveResult proved) implements Result {
    @Override
    public ModelSummary model() {
        return proved.model();
    }

    @Override
    public Status status() {
        return proved.status();
    }

    @Override
    public Optional<String> reason() {
        return proved.reason();
    }

    @Override
    public List<Diagnostic> warnings() {
        return proved.warnings();
    }

    @Override
    public List<Measure> measures() {
        return proved.measures();
    }
}
