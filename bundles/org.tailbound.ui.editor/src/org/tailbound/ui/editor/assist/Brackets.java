package org.tailbound.ui.editor.assist;

import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;

/** Matches the language's three kinds of bracket. */
public final class Brackets extends DefaultCharacterPairMatcher {
    public Brackets() {
        super("()[]{}".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
    }
}
