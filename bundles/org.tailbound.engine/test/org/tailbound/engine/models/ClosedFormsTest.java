package org.tailbound.engine.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailbound.engine.InputException;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.Progress;
import org.tailbound.engine.SolveRequest;
import org.tailbound.engine.SolveResult;

/** Each clause of a queue, and each kind of blocks, against a classical formula. */
class ClosedFormsTest {
    private static final String MM1 = "arrivals poisson(0.5) service exponential(1) ";

    /** The Pollaczek-Khinchine mean wait, from the first two moments of the service time. */
    private static double meanWait(double lambda, double first, double second) {
        return lambda * second / (2 * (1 - lambda * first));
    }

    @Test
    void theUsualMeasuresOfOneServer() {
        Solved solved = Solved.queue(MM1)
                .has("meanInSystem", 1)
                .has("meanWaiting", 0.5)
                .has("meanBusy", 0.5)
                .has("meanWait", 1)
                .has("meanResponse", 2)
                .has("utilisation", 0.5)
                .has("probWait", 0.5);
        assertEquals(7, solved.names().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erlang(4, 4)                          | 1    | 1.25
            hyperexponential([0.75, 0.25], [2, 0.5]) | 0.875 | 2.375
            coxian([2, 1], [0.5, 0])              | 1    | 2
            ph([0, 1], [[-2, 0], [4, -4]])        | 0.75 | 0.875
            ph(1, -1)                             | 1    | 2
            fit(1, 4)                             | 1    | 5
            fit(1, 0.6)                           | 1    | 1.6
            fit(1.5, 0.3)                         | 1.5  | 2.925
            fit(1, 0.2)                           | 1    | 1.2
            """)
    void aServiceTimeHasItsMoments(String time, double first, double second) {
        Solved.queue("arrivals poisson(0.5) service " + time)
                .has("meanWait", meanWait(0.5, first, second))
                .has("utilisation", 0.5 * first);
    }

    @Test
    void erlangsLossFormulaHoldsForAnyServiceTime() {
        Solved.queue(
                        "arrivals poisson(2) service hyperexponential([0.5, 0.25, 0.25], [2, 1, 0.5]) servers 3 waitingRoom 0")
                .has("probLoss", 4 / 19.0);
    }

    @Test
    void erlangsDelayFormula() {
        Solved.queue("arrivals poisson(2) service exponential(1) servers 3")
                .has("probWait", 4 / 9.0)
                .has("meanWait", 4 / 9.0);
    }

    @Test
    void engsetsFormulaIsWhatArrivalsFromFewSourcesSee() {
        Solved.queue("arrivals poisson(4 - inSystem) service exponential(1) servers 2 waitingRoom 0")
                .has("probLoss", 3 / 7.0);
    }

    @Test
    void renewalArrivalsSeeTheRootOfTheirTransform() {
        // For GI/M/1 the chance to wait solves s = (1 / (2 - s))^2.
        double root = (3 - Math.sqrt(5)) / 2;
        Solved.queue("arrivals renewal(erlang(2, 1)) service exponential(1)")
                .has("probWait", root)
                .has("meanResponse", 1 / (1 - root));
    }

    @Test
    void infinitelyManyServersHoldAPoissonNumber() {
        Solved.of(
                        "queue { arrivals poisson(2) service ph([0, 1], [[-2, 0], [4, -4]]) servers inf } measure idle = prob(busy == 0)")
                .has("idle", Math.exp(-1.5));
        Solved.queue(
                        "arrivals mmpp([[-1, 1], [1, -1]], [1, 3]) batch geometric(2) service exponential(0.5) servers inf")
                .has("meanBusy", 8);
    }

    @Test
    void patienceAsLongAsServiceGivesAPoissonNumber() {
        Solved.queue(MM1 + "patience exponential(1)")
                .has("meanInSystem", 0.5)
                .has("probAbandon", 1 - (1 - Math.exp(-0.5)) / 0.5);
    }

    @Test
    void discouragedArrivalsGiveAPoissonNumber() {
        Solved.queue(MM1 + "balking inSystem / (inSystem + 1)")
                .has("meanInSystem", 0.5)
                .has("probBalk", 1 - (1 - Math.exp(-0.5)) / 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson(0.25) batch fixed(2)                | 4
            poisson(0.25) batch listed([0.5, 0, 0.5])   | 5
            poisson(0.25) batch geometric(2)            | 6
            bmap(-0.25, 0.125, 0, 0.125)                | 5
            bmap([[0, 1], [1, 0]], identity(2) / 8, zeros(2, 2), ones(2, 2) / 16) | 5
            """)
    void batchesOfMeanTwoAtOneServer(String arrivals, double secondMoment) {
        Solved.queue("service exponential(1) arrivals " + arrivals)
                .has("meanInSystem", 0.25 * (2 + secondMoment) / (2 * 0.5));
    }

    @Test
    void classicalRetrialsAddToTheWaitOfMG1() {
        Solved.queue("arrivals poisson(0.5) service erlang(2, 2) waitingRoom 0 retrial exponential(3)")
                .has("meanWait", meanWait(0.5, 1, 1.5) + 0.5 / (3 * 0.5));
    }

    @Test
    void retrialsAtAConstantRate() {
        // By level crossing, the busy states fall geometrically with the ratio l (l + n) / (m n).
        double ratio = 0.5 * 2.5 / 2;
        double busy = 0.5 * ratio / (1 - ratio);
        Solved.queue(MM1 + "waitingRoom 0 retrial constantRate(2)").has("meanOrbit", busy + 0.5 / 2 * (busy + 0.5));
    }

    @Test
    void feedbackLengthensTheTotalService() {
        // A geometric number of rounds, of mean 4/3 and variance 4/9, each of mean 1 and variance 1/2.
        double second = 4 / 3.0 / 2 + 4 / 9.0 + 16 / 9.0;
        Solved.queue("arrivals poisson(0.5) service erlang(2, 2) feedback 0.25")
                .has("meanResponse", meanWait(0.5, 4 / 3.0, second) + 4 / 3.0);
    }

    @Test
    void breakdownsAtAnyTime() {
        // Avi-Itzhak and Naor's model A, with the server up for a share 0.8.
        double up = 0.8;
        Solved.queue(MM1 + "breakdowns exponential(0.25) repair exponential(1)")
                .has("availability", up)
                .has("meanInSystem", (0.5 + 0.5 * up * 0.25 * up) / (up - 0.5));
    }

    @Test
    void vacationsAddTheirResidualTime() {
        Solved.queue(MM1 + "vacation erlang(2, 1)").has("meanWait", 1 + 6 / (2 * 2.0));
        double none = 1 / (1.5 * 1.5);
        Solved.queue(MM1 + "vacation erlang(2, 1) once").has("meanWait", 1 + 0.5 * 6 / (2 * (none + 0.5 * 2)));
    }

    @Test
    void aSetUpAddsWelchsTerm() {
        Solved.queue(MM1 + "setup erlang(2, 1)").has("meanWait", 1 + (2 * 2 + 0.5 * 6) / (2 * (1 + 0.5 * 2)));
    }

    @Test
    void catastrophesMakeAnOverloadedQueueGeometric() {
        // The ratio is the smaller root of z^2 - (2 + 1 + 0.5) z + 2.
        double ratio = (3.5 - Math.sqrt(3.5 * 3.5 - 8)) / 2;
        Solved.queue("arrivals poisson(2) service exponential(1) catastrophes exponential(0.5)")
                .has("meanInSystem", ratio / (1 - ratio))
                .has("probRemoved", 1 - ratio / 2);
    }

    @Test
    void aRecoveryMatchesTheChainOfTheExamples() {
        Solved.queue(
                        "arrivals poisson(1.5) service exponential(1) catastrophes exponential(0.05) recovery exponential(0.5)")
                .has("meanInSystem", 12.759912999294218865);
    }

    @Test
    void phasesGrowPolynomiallyWithTheServers() {
        SolveResult loss = Solved.queue("arrivals poisson(5) service erlang(3, 3) servers 10 waitingRoom 0")
                .result();
        assertEquals(13 * 12 * 11 / 6, loss.states());
    }

    @Test
    void aRangeOfAStationsParameterHoldsBothEnds() {
        ModelSource source = ModelSource.fromText(
                "model M param p = 0.5 queue { arrivals poisson(0.5) service hyperexponential([p, 1 - p], [1, 2]) } measure u = utilisation");
        new Solved(SolveRequest.of(source).withRange("p", "0.25..0.75").run(Progress.NONE))
                .has("u", 0.3125)
                .has("u", 0.4375);
    }

    @Test
    void aRangeOfAFittedSpreadIsNotCutToWholeValues() {
        ModelSource source = ModelSource.fromText(
                "model M param s = 1 queue { arrivals poisson(0.5) service fit(1, s) } measure w = meanWait");
        new Solved(SolveRequest.of(source).withRange("s", "0.75..1.5").run(Progress.NONE))
                .has("w", 0.875)
                .has("w", 1.25);
    }

    @Test
    void aChanceOfBalkingAboveOneIsBlamedOnItsClause() {
        String message = assertThrows(InputException.class, () -> Solved.queue(MM1 + "balking waiting / 2.5"))
                .getMessage();
        assertTrue(message.contains("'notBalking' in state (inSystem=4)"), message);
    }

    @Test
    void blocksMayUseTheLevel() {
        Solved.of("blocks { level n up = 2 local = -2 - min(n, 3) down = min(n, 3) } measure full = prob(n >= 3)")
                .has("full", 4 / 9.0);
    }

    @Test
    void blocksOfMG1Type() {
        Solved.of("blocks { up = 0.125 up 3 = 0.125 local = -1.25 down = 1 }").has("mean_level", 1.75);
    }

    @Test
    void blocksOfGIM1Type() {
        // Service of two at a time: the ratio solves z^3 - 2 z + 1 = 0.
        double ratio = (Math.sqrt(5) - 1) / 2;
        Solved.of("blocks { up = 1 down 2 = 1 from 1 to 0 = 1 }").has("mean_level", ratio / (1 - ratio));
        double struck = (3.5 - Math.sqrt(3.5 * 3.5 - 8)) / 2;
        Solved.of("blocks { up = 2 local = -3.5 down = 1 to 0 = 0.5 }").has("mean_level", struck / (1 - struck));
    }

    @Test
    void aBoundaryLevelMayHaveMorePhases() {
        // M/M/1 with one vacation that only level 0 notices: an arrival ends it.
        Solved.of(
                        "blocks { up = 1 down = 2 from 0 to 0 = [[-4, 3], [0, -1]] from 0 to 1 = [1, 1] from 1 to 0 = [2, 0] } "
                                + "measure away = prob(level == 0 and phase == 1) measure jobs = mean(level)")
                .has("jobs", 1)
                .has("away", 0.125);
    }
}
