package org.tailbound.dsl.ide.text;

import java.util.Optional;
import org.tailbound.model.expressions.Named;

/**
 * A word, number, symbol or comment, with what the parser made of it.
 *
 * @param rule the grammar's rule that a keyword or a symbol belongs to; empty where the parser skipped it
 * @param named what a name stands for
 * @param declares whether this is where that name is declared
 */
public record Token(Span span, String text, Kind kind, String rule, Optional<Named> named, boolean declares) {
    /** What a token is. Most keywords are names too, so this depends on where it stands. */
    public enum Kind {
        KEYWORD,
        NUMBER,
        STRING,
        COMMENT,
        SYMBOL,
        FUNCTION,
        PARAMETER,
        VARIABLE,
        EVENT,
        MEASURE,
        /** Any other name, and one that stands for nothing. */
        NAME
    }

    public int start() {
        return span.start();
    }

    public int end() {
        return span.end();
    }

    public boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    public boolean isWord() {
        return kind == Kind.KEYWORD || kind.compareTo(Kind.FUNCTION) >= 0;
    }
}
