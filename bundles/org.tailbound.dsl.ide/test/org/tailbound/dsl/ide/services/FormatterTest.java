package org.tailbound.dsl.ide.services;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailbound.dsl.ide.text.Edit;
import org.tailbound.dsl.ide.text.Span;

/** Formatting and commenting. */
class FormatterTest {
    private static String format(String text) {
        return Edit.apply(text, Formatter.format(Marked.parse(text)));
    }

    @Test
    void laysOutAModelWrittenOnOneLine() {
        String text = "  model M param a=-2^ - 1*( 3+4 ) param p=[ 1 ,2 ] chain{level n phase k in 0 .. a"
                + " event e when not(n>0)rate max (p [1],a)do n+=1,k=0}drift d{v=2^n c=1}";
        assertEquals("""
                model M
                param a = -2^-1 * (3 + 4)
                param p = [1, 2]
                chain {
                  level n
                  phase k in 0..a
                  event e when not (n > 0) rate max(p[1], a) do n += 1, k = 0
                }
                drift d { v = 2^n  c = 1 }
                """, format(text));
    }

    @Test
    void keepsCommentsLineBreaksAndTallMatrices() {
        assertEquals("""
                model M

                param a = 1     // one
                param bb = 22   // two
                param q = [[-1,   1],
                           [ 2,  -2]]
                queue {
                  // Bursts.
                  arrivals mmpp(q,
                      [a, bb])
                  service exponential(30)
                }
                """, format("""
                model M



                param a=1       // one
                param bb  = 22  // two
                param q = [[-1,   1],
                           [ 2,  -2]]
                queue {

                // Bursts.
                \tarrivals mmpp (q,
                [a,bb])
                        service exponential( 30 )

                }"""));
    }

    @Test
    void keepsWindowsLineEnds() {
        assertEquals("model M\r\nparam a = 1\r\nparam b = a\r\n", format("model M\r\nparam a=1 param b=a"));
    }

    @Test
    void leavesATextWithASyntaxErrorAlone() {
        assertEquals(List.of(), Formatter.format(Marked.parse("model M param a=  * 1")));
    }

    @ParameterizedTest
    @MethodSource("org.tailbound.dsl.ide.services.Marked#examples")
    void changesOnlyWhiteSpaceAndOnlyOnce(Path example) throws IOException {
        String text = Files.readString(example);
        String formatted = format(text);
        assertEquals(
                Marked.parse(text).tokens().stream()
                        .map(token -> token.kind() + token.text())
                        .toList(),
                Marked.parse(formatted).tokens().stream()
                        .map(token -> token.kind() + token.text())
                        .toList());
        assertEquals(formatted, format(formatted));
    }

    @Test
    void togglesCommentsThereAndBack() {
        String text = "a\n  b\n\n    c\nd";
        String commented = Edit.apply(text, Comments.toggle(text, new Span(3, text.length() - 1)));
        assertEquals("a\n  // b\n\n  //   c\nd", commented);
        assertEquals(text, Edit.apply(commented, Comments.toggle(commented, new Span(3, commented.length() - 1))));
    }
}
