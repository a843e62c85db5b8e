package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.function.Executable;
import org.tailbound.numerics.Interval;
import org.tailbound.numerics.Rational;

/** Small models whose measures have closed forms. */
final class Models {
    /** The mean is rho / (1 - rho), and the chance of at least n jobs is rho^n. */
    static final ModelSource MM1 = ModelSource.fromText("""
            model MM1 "One server"
            param lambda = 1/2
            param mu = 1
            chain {
              level jobs
              event arrive rate lambda do jobs += 1
              event serve when jobs > 0 rate mu do jobs -= 1
            }
            measure meanJobs = mean(jobs)
            measure idle = prob(jobs == 0)
            """, Path.of("mm1.queue"));

    /** Batches of size j come at rate 2^-j. */
    static final ModelSource BATCHES = ModelSource.fromText("""
            model Batches
            chain {
              level jobs
              event arrive for j in 1..inf rate (1/2)^j do jobs += j
              event serve when jobs > 0 rate 4 do jobs -= 1
            }
            measure meanJobs = mean(jobs)
            """);

    private Models() {}

    /** The single server with further declarations. */
    static ModelSource mm1With(String declarations) {
        return ModelSource.fromText(MM1.text() + declarations);
    }

    static void assertEncloses(String expected, Optional<Measure> measure) {
        Enclosure enclosure = measure.orElseThrow().enclosure().orElseThrow();
        Rational exact = Rational.parse(expected);
        assertTrue(
                new Interval(Rational.of(enclosure.lower()), Rational.of(enclosure.upper())).contains(exact),
                () -> enclosure + " misses " + expected);
    }

    static void assertRefused(String words, Executable work) {
        String message = assertThrows(InputException.class, work).getMessage();
        assertTrue(message.contains(words), message);
    }
}
