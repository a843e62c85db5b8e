package org.tailbound.dsl.ide.services;

import org.tailbound.dsl.ide.text.Span;
import org.tailbound.dsl.ide.text.Token;

/**
 * Something that can be written at the caret.
 *
 * @param replaced what was typed of it so far
 * @param word the name or keyword that it begins with
 * @param text what to write, with {@linkplain Vocabulary#FIELD fields} and further lines if it is a template
 */
public record Proposal(Span replaced, String word, String label, String text, Token.Kind kind, String documentation) {
    public boolean isTemplate() {
        return Vocabulary.FIELD.matcher(text).find();
    }
}
