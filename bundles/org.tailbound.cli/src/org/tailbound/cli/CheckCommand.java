package org.tailbound.cli;

import java.util.List;
import org.tailbound.engine.Diagnostic;
import org.tailbound.report.internal.Csv;
import org.tailbound.report.internal.Json;
import org.tailbound.report.internal.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tailbound check}. */
@Command(
        header = "Validates a model and its rates, without solving it.",
        description = "Prints each mistake on standard error as file:line:column: error: message.",
        abbreviateSynopsis = true,
        sortOptions = false)
final class CheckCommand implements Subcommand {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (the default), or json or csv for a list on standard output.")
    Format format = Format.TABLE;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Terminal terminal) {
        List<Diagnostic> found = model.load(terminal).check(terminal.progress());
        boolean valid = found.stream().noneMatch(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR);
        terminal.tell(found);
        terminal.print(
                switch (format) {
                    case TABLE -> valid ? Words.plain(model.file.toString()) + ": no errors\n" : "";
                    case JSON -> Json.check(found);
                    case CSV -> Csv.check(found);
                });
        return valid ? ExitCode.SUCCESS : ExitCode.MISTAKE;
    }
}
