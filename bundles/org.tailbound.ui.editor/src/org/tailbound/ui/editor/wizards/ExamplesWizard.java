package org.tailbound.ui.editor.wizards;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.tailbound.ui.editor.workspace.Examples;

/** Creates a project that holds all the examples. */
public final class ExamplesWizard extends ModelWizard {
    private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");

    public ExamplesWizard() {
        super("New Tailbound Examples");
    }

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        page.setTitle("Tailbound Examples");
        page.setDescription(
                "A project with copies of the " + Examples.examples().size() + " commented examples.");
        page.setInitialProjectName(Examples.PROJECT);
        addPage(page);
    }

    @Override
    IFile create() throws CoreException {
        IProjectDescription description = ResourcesPlugin.getWorkspace().newProjectDescription(page.getProjectName());
        description.setLocationURI(page.useDefaults() ? null : page.getLocationURI());
        page.getProjectHandle().create(description, null);
        return Examples.install(page.getProjectName());
    }
}
