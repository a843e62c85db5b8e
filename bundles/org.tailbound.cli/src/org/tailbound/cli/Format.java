package org.tailbound.cli;

import org.tailbound.engine.Result;
import org.tailbound.report.Reports;

/** What a result is printed as. */
enum Format {
    TABLE,
    JSON,
    CSV;

    String of(Result result) {
        return switch (this) {
            case TABLE -> Reports.text(result);
            case JSON -> Reports.json(result);
            case CSV -> Reports.csv(result);
        };
    }
}
