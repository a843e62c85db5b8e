package org.tailbound.ui.editor.assist;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.tailbound.dsl.ide.services.QuickFix;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.dsl.ide.text.Span;
import org.tailbound.ui.editor.files.Documents;

/** Quick fixes for a file outside the workspace, which has no markers. */
@NonNullByDefault({})
public final class OutsideFixes implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        ISourceViewer viewer = context.getSourceViewer();
        if (Documents.resource(viewer.getDocument()).isPresent()) {
            return new ICompletionProposal[0];
        }
        Snapshot snapshot = Documents.snapshot(viewer.getDocument());
        return snapshot.problems().stream()
                .filter(problem -> snapshot.spanOf(problem).touches(context.getOffset()))
                .flatMap(problem -> QuickFix.of(snapshot, problem).stream())
                .map(fix -> {
                    String text = fix.edit().replacement();
                    Span span = fix.edit().span();
                    return new CompletionProposal(
                            text, span.start(), span.length(), text.length(), null, fix.label(), null, null);
                })
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return false;
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
