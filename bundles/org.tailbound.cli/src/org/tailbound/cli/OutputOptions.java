package org.tailbound.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.tailbound.engine.InputException;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.Request;
import org.tailbound.engine.Result;
import org.tailbound.engine.internal.AtomicFile;
import org.tailbound.report.Reports;
import picocli.CommandLine.Option;

/** The options of every analysis: how its result is printed, and which files are written beside that. */
final class OutputOptions {
    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    Optional<Format> format = Optional.empty();

    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Also writes one page with the model, the results and the charts.")
    Optional<Path> report = Optional.empty();

    @Option(names = "--plot", paramLabel = "OUT.svg|png", description = "Also writes a chart.")
    Optional<Path> plot = Optional.empty();

    @Option(names = "--chart", paramLabel = "ID", description = "Which chart --plot writes (default: the first).")
    Optional<String> chart = Optional.empty();

    Format format() {
        return format.orElse(Format.TABLE);
    }

    /** Whether charts will be drawn, so that the request should gather their data. */
    boolean wantsCharts() {
        return report.isPresent() || plot.isPresent();
    }

    /** Runs an analysis and shows its result; returns the exit code. */
    int run(Request<?> request, Terminal terminal) {
        check(request.model());
        return show(request.run(terminal.progress()), terminal);
    }

    /** Refuses before the work what would fail after it. */
    void check(ModelSource model) {
        report.ifPresent(file -> checkTarget(file, model));
        if (plot.isPresent()) {
            Path picture = plot.get();
            checkTarget(picture, model);
            if (!picture.toString().matches("(?is).*\\.(svg|png)")) {
                throw new InputException("--plot writes .svg or .png, and " + picture + " ends in neither");
            }
        } else if (chart.isPresent()) {
            throw new InputException("--chart picks the chart for --plot; add --plot OUT.svg");
        }
    }

    /** Refuses a file that cannot be written, or that is the model. */
    static void checkTarget(Path file, ModelSource model) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InputException("cannot write " + file + ": it is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw AtomicFile.failure(file, new NoSuchFileException(folder.toString()));
        }
        try {
            if (Files.exists(file)
                    && model.file().isPresent()
                    && Files.isSameFile(file, model.file().get())) {
                throw new InputException("cannot write " + file + ": it is the model; choose another name");
            }
        } catch (IOException e) {
            throw AtomicFile.failure(file, e);
        }
    }

    /** Prints a result and writes the files; returns the exit code. */
    int show(Result result, Terminal terminal) {
        terminal.tell(result.warnings());
        terminal.print(format().of(result));
        writeFiles(result, terminal);
        return ExitCode.of(result.status());
    }

    void writeFiles(Result result, Terminal terminal) {
        if (wantsCharts()) {
            ChartFiles.requireFonts();
            report.ifPresent(file -> Reports.write(file, Reports.html(result)));
            plot.ifPresent(file -> ChartFiles.write(result, chart, file, terminal));
        }
    }
}
