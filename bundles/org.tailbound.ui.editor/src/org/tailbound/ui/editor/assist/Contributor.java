package org.tailbound.ui.editor.assist;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.editors.text.TextEditorActionContributor;

/** Gives each model editor the text editor's menus, and the keys of the source commands. */
public final class Contributor extends TextEditorActionContributor {
    private final Set<IEditorPart> prepared = Collections.newSetFromMap(new WeakHashMap<>());

    @Override
    public void setActiveEditor(IEditorPart editor) {
        super.setActiveEditor(editor);
        if (editor != null && prepared.add(editor)) {
            editor.getSite().getService(IContextService.class).activateContext("org.tailbound.ui.editor.context");
        }
    }
}
