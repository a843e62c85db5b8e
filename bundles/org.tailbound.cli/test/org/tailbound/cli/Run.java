package org.tailbound.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** One command, run in this process. */
record Run(int code, String out, String err) {
    static final Path EXAMPLES = Path.of(System.getProperty("tailbound.root"), "examples");
    static final String MM1 = EXAMPLES.resolve("mm1.queue").toString();

    static Run of(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(new Terminal(new PrintWriter(out), new PrintWriter(err), false), args);
        return new Run(code, out.toString(), err.toString());
    }

    /** A command on the single server, whose options are split at spaces. */
    static Run mm1(String command, String options, Object... more) {
        return of(Stream.of(
                        Stream.of(command, MM1),
                        Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty()),
                        Arrays.stream(more).map(String::valueOf))
                .flatMap(words -> words)
                .toArray(String[]::new));
    }
}
