package org.tailbound.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tailbound.engine.Models.MM1;
import static org.tailbound.engine.Models.assertEncloses;
import static org.tailbound.engine.Models.assertRefused;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grids, shards, resuming and declared sweeps. */
class SweepRequestTest {
    private static final SweepRequest LOAD = SweepRequest.of(MM1).withAxis("lambda", "1/4..5/4:1/4");

    private static List<Status> statuses(SweepResult result) {
        return result.points().stream().map(SweepPoint::status).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2,5|1 2 5",
                "1..3|1 2 3",
                "0.1..0.3:0.1|0.1 0.2 0.3",
                "1..2:0.4|1 1.4 1.8",
                "3..1:-1|3 2 1",
                "1..100:*10|1 10 100",
                "min(4, 5),mu/2,7..8|4 0.5 7 8"
            })
    void readsEachWayToListValues(String text, String values) {
        List<BigDecimal> found = SweepRequest.of(MM1)
                .withAxis("lambda", text)
                .outline()
                .plan()
                .axes()
                .get(0)
                .values();
        assertEquals(values, found.stream().map(BigDecimal::toPlainString).collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1..2:0|step",
                "2..1|step",
                "0.1..0.5|needs a step",
                "1,,2|missing",
                "0..1:1e-9|too many",
                "1..x|'x'",
                "0..8:*2|positive"
            })
    void refusesABadList(String text, String words) {
        assertRefused(words, SweepRequest.of(MM1).withAxis("lambda", text)::outline);
    }

    @Test
    void unstablePointsAreProvedToo() {
        SweepResult result = LOAD.run();

        assertEquals(Status.CERTIFIED, result.status());
        assertEquals(
                List.of(Status.CERTIFIED, Status.CERTIFIED, Status.CERTIFIED, Status.UNSTABLE, Status.UNSTABLE),
                statuses(result));
        assertEncloses("1/3", result.points().get(0).measure("meanJobs"));
        assertEncloses("3", result.points().get(2).measure("meanJobs"));
    }

    @Test
    void aRangeFollowsEachPoint() {
        List<SweepPoint> points = SweepRequest.of(MM1)
                .withAxis("lambda", "0.25,0.5")
                .withRange("lambda", "+-20%")
                .run()
                .points();

        assertEncloses("1/4", points.get(0).measure("meanJobs"));
        assertEncloses("3/7", points.get(0).measure("meanJobs"));
        assertEncloses("3/2", points.get(1).measure("meanJobs"));
    }

    @Test
    void aMistakeAtOnePointDoesNotStopTheRest() {
        SweepResult result = SweepRequest.of(MM1).withAxis("lambda", "-1,1/2").run();

        assertEquals(List.of(Status.UNCERTIFIED, Status.CERTIFIED), statuses(result));
        assertTrue(result.points().get(0).reason().orElseThrow().contains("arrive"));
        assertEquals(Status.UNCERTIFIED, result.status());
        assertRefused("arrive", SweepRequest.of(MM1).withAxis("lambda", "-1,-2")::run);
        assertRefused("lamda", SweepRequest.of(MM1).withAxis("lamda", "1")::run);
    }

    @Test
    void shardsShareTheGridAndCanBeJoined() {
        SweepRequest grid = LOAD.withAxis("mu", "2,3");
        List<SweepPoint> joined = new ArrayList<>();
        for (int shard = 1; shard <= 3; shard++) {
            SweepResult part = grid.withShard(shard, 3).run();
            assertEquals(Status.CERTIFIED, part.status());
            joined.addAll(part.points());
        }
        SweepResult whole = grid.run();

        assertEquals(whole, grid.outline().withPoints(joined));
        assertEncloses("1/11", whole.points().get(1).measure("meanJobs"));
    }

    @Test
    void aCancelledSweepResumesWithoutRedoingAPoint() {
        List<SweepPoint> told = new ArrayList<>();
        SweepRequest request = LOAD.withThreads(1).withListener(told::add);
        assertThrows(CancellationException.class, () -> request.run((stage, fraction) -> told.size() < 2));
        assertEquals(Status.UNCERTIFIED, request.outline().withPoints(told).status());

        SweepResult resumed = request.withFinished(told).run();

        assertEquals(
                List.of(0L, 1L, 2L, 3L, 4L),
                told.stream().map(SweepPoint::index).toList());
        assertEquals(LOAD.run(), resumed);
    }

    @Test
    void theFingerprintFollowsWhatThePointsDependOn() {
        Function<SweepRequest, String> fingerprint =
                request -> request.outline().plan().fingerprint();
        List<SweepRequest> different = List.of(
                LOAD,
                LOAD.withOption("tolerance", "1e-3"),
                LOAD.withAxis("mu", "2"),
                SweepRequest.of(MM1.with("mu", "2")).withAxis("lambda", "1/4..5/4:1/4"),
                SweepRequest.of(Models.mm1With("measure m = 1")).withAxis("lambda", "1/4..5/4:1/4"));

        assertEquals(
                different.size(), different.stream().map(fingerprint).distinct().count());
        assertEquals(
                fingerprint.apply(LOAD), fingerprint.apply(LOAD.withShard(2, 3).withThreads(1)));
    }

    @Test
    void aDeclaredSweepVariesOptionsAndSetsParameters() {
        ModelSource model = Models.mm1With("""
                param level = 0
                sweep cuts "By level" { vary mu = 2, 4  set lambda = mu / 4  option level = 10..20 step 10  show idle }
                """);
        SweepResult result = SweepRequest.declaredIn(model).get("cuts").run();

        assertEquals(Optional.of("By level"), result.plan().title());
        assertEquals(List.of("idle"), result.plan().shown());
        assertEquals(
                List.of(10L, 20L, 10L, 20L),
                result.points().stream().map(point -> point.level().getAsLong()).toList());
        result.points().forEach(point -> assertEncloses("3/4", point.measure("idle")));
    }
}
