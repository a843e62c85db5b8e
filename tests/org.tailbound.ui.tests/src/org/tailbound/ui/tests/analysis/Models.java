package org.tailbound.ui.tests.analysis;

/** Models whose answers are known in closed form. */
final class Models {
    /** At load r, the mean is r / (1 - r), and the server is idle with probability 1 - r. */
    static final String MM1 = """
            model MM1 "One server"

            param lambda = 0.75
            param mu = 1

            chain {
              level jobs

              event arrive rate lambda do jobs += 1
              event serve when jobs > 0 rate mu do jobs -= 1
            }

            measure meanJobs = mean(jobs)
            measure idle = prob(jobs == 0)
            """;

    /** Every call is served in the end, so the mean number of busy servers is lambda / mu. */
    static final String RETRIAL = """
            model Retrial "Callers who find every line busy try again"

            param s = 8
            param mu = 1
            param rho = 0.75
            param lambda = rho * s * mu
            param eta = 2  // retrial rate of one caller

            chain {
              level orbit
              phase busy in 0..s

              event admit when busy < s rate lambda do busy += 1
              event block when busy == s rate lambda do orbit += 1
              event serve when busy > 0 rate busy * mu do busy -= 1
              event retry when orbit > 0 and busy < s
                rate orbit * eta do orbit -= 1, busy += 1
            }

            measure meanOrbit = mean(orbit)
            measure meanBusy = mean(busy)
            measure blocking = prob(busy == s)
            measure meanWait = meanOrbit / lambda
            """;

    /** Millions of states: it runs until it is cancelled. */
    static final String HUGE = RETRIAL.replace("s = 8", "s = 3000").replace("0.75", "0.995");

    private Models() {}
}
