package org.tailbound.ui.editor.assist;

import java.util.List;
import java.util.Objects;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;

/** Keeps the indentation on a new line, and deepens it after an opening brace. */
public final class Indentation extends DefaultIndentLineAutoEditStrategy {
    @Override
    public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
        boolean newLine = command.length == 0
                && List.of(document.getLegalLineDelimiters()).contains(Objects.toString(command.text));
        super.customizeDocumentCommand(document, command);
        try {
            if (newLine && command.offset > 0 && document.getChar(command.offset - 1) == '{') {
                command.text += "  ";
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException("a command outside its document", e);
        }
    }
}
