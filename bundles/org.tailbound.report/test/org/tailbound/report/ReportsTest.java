package org.tailbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tailbound.engine.InputException;
import org.tailbound.engine.SolveResult;

/** Each format says what the result does, and keeps what users wrote harmless. */
class ReportsTest {
    @Test
    void jsonKeepsEveryDigitAndGivesAnEstimateNoEnds() {
        JsonObject json = JsonParser.parseString(Reports.json(Samples.solved())).getAsJsonObject();
        JsonObject measures = json.getAsJsonObject("measures");

        assertEquals("uncertified", json.get("status").getAsString());
        assertEquals(
                new BigDecimal("9.9999999999e-1001"),
                measures.getAsJsonObject("rare").get("lower").getAsBigDecimal());
        assertEquals(Set.of("value", "reason"), measures.getAsJsonObject("wild").keySet());
    }

    @Test
    void csvDisarmsFormulasButNotNegativeNumbers() throws IOException {
        CSVRecord wild = CSVParser.parse(Reports.csv(Samples.solved()), CSVFormat.RFC4180)
                .getRecords()
                .get(3);

        assertEquals(List.of("wild", "-2.5", "", ""), wild.toList().subList(0, 4));
        assertTrue(wild.get(5).startsWith("'=cmd|<script>alert(\"x\")"));
    }

    @Test
    void theTableMarksEstimatesAndCannotSteerATerminal() {
        String table = Reports.text(Samples.solved());

        assertTrue(table.contains("-2.5 (estimate)"));
        assertTrue(table.contains("Uncertified: one measure has no bound."));
        assertFalse(table.contains("\u001b"));
    }

    @Test
    void thePageLoadsNothingAndKeepsUsersTextAsText() {
        String page = Reports.html(Samples.solved());

        assertTrue(page.contains("&lt;script&gt;") && page.contains("&lt;/pre&gt;&lt;img src=x&gt;"));
        assertFalse(page.contains("<script"));
        assertEquals(
                5,
                Pattern.compile("<img alt=\"[^\"]*\" src=\"data:image/svg\\+xml;base64,")
                        .matcher(page)
                        .results()
                        .count());
        assertEquals(5, Pattern.compile("<img").matcher(page).results().count());
    }

    @ParameterizedTest
    @EnumSource(Theme.class)
    void chartsAreWrittenAsWellFormedFiles(Theme theme, @TempDir Path folder) throws Exception {
        List<Chart> charts = Charts.of(Samples.swept(), theme);
        assertEquals(
                List.of("heat-m", "curve-m"), charts.stream().map(Chart::id).toList());
        DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        for (Chart chart : charts) {
            Charts.write(chart.drawing(), folder.resolve("chart.svg"), 1200, 400);
            Charts.write(chart.drawing(), folder.resolve("chart.PNG"), 600, 400);

            var svg = xml.newDocumentBuilder().parse(folder.resolve("chart.svg").toFile());
            assertTrue(svg.getDocumentElement().getTextContent().contains("<script>alert"));
            assertEquals(0, svg.getElementsByTagName("script").getLength());
            assertEquals(600, ImageIO.read(folder.resolve("chart.PNG").toFile()).getWidth());
        }
    }

    @Test
    void nothingDependsOnTheLocale() {
        Locale before = Locale.getDefault();
        List<String> outputs = new ArrayList<>();
        try {
            for (Locale locale : List.of(Locale.US, Locale.forLanguageTag("tr-TR"), Locale.forLanguageTag("ar-EG"))) {
                Locale.setDefault(locale);
                SolveResult result = Samples.solved();
                outputs.add(Reports.text(result) + Reports.json(result) + Reports.csv(result) + Reports.html(result));
            }
        } finally {
            Locale.setDefault(before);
        }
        assertEquals(1, Set.copyOf(outputs).size());
    }

    @Test
    void aFailedWriteNamesTheCause(@TempDir Path folder) {
        InputException refusal =
                assertThrows(InputException.class, () -> Reports.write(folder.resolve("no/page.html"), ""));
        assertTrue(refusal.getMessage().contains("its folder does not exist"));
    }
}
