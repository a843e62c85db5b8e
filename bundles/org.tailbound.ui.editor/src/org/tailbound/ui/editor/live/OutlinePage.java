package org.tailbound.ui.editor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.viewers.AbstractTreeViewer;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeNode;
import org.eclipse.jface.viewers.TreeNodeContentProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.tailbound.dsl.ide.services.Outline;
import org.tailbound.dsl.ide.text.Snapshot;
import org.tailbound.dsl.ide.text.Span;

/** The Outline view's page for a model. Choosing a line selects its name in the editor. */
final class OutlinePage extends ContentOutlinePage {
    private final ITextEditor editor;
    private final LiveModel live;
    private boolean updating;

    OutlinePage(ITextEditor editor, LiveModel live) {
        this.editor = editor;
        this.live = live;
    }

    @Override
    protected int getTreeStyle() {
        return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setContentProvider(new TreeNodeContentProvider());
        tree.setLabelProvider(new Labels());
        tree.setAutoExpandLevel(AbstractTreeViewer.ALL_LEVELS);
        tree.addSelectionChangedListener(event -> {
            if (!updating && event.getStructuredSelection().getFirstElement() instanceof TreeNode node) {
                Span name = ((Outline.Item) node.getValue()).selection();
                editor.selectAndReveal(name.start(), name.length());
            }
        });
        Consumer<Snapshot> subscriber = snapshot -> {
            updating = true;
            tree.setInput(nodes(Outline.items(snapshot)));
            updating = false;
        };
        live.subscribe(subscriber);
        tree.getControl().addDisposeListener(event -> live.unsubscribe(subscriber));
    }

    private static TreeNode[] nodes(List<Outline.Item> items) {
        List<TreeNode> nodes = new ArrayList<>();
        for (Outline.Item item : items) {
            TreeNode node = new TreeNode(item);
            node.setChildren(nodes(item.children()));
            nodes.add(node);
        }
        return nodes.toArray(TreeNode[]::new);
    }

    /** A name, its icon, and its definition in a quieter colour. */
    private static final class Labels extends StyledCellLabelProvider {
        @Override
        public void update(ViewerCell cell) {
            Outline.Item item = (Outline.Item) ((TreeNode) cell.getElement()).getValue();
            StyledString text =
                    new StyledString(item.label()).append(" " + item.detail(), StyledString.QUALIFIER_STYLER);
            cell.setText(text.getString());
            cell.setStyleRanges(text.getStyleRanges());
            cell.setImage(Icons.of(item.kind()));
        }
    }
}
