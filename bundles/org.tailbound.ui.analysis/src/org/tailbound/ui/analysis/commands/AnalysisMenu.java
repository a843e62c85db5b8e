package org.tailbound.ui.analysis.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.eclipse.ui.services.IServiceLocator;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.Icon;
import org.tailbound.ui.analysis.Views;
import org.tailbound.ui.analysis.launch.Configurations;
import org.tailbound.ui.analysis.runs.ModelFile;
import org.tailbound.ui.analysis.runs.Targets;
import org.tailbound.ui.analysis.widgets.Ui;

/** The entries of the Tailbound menu: the same in the menu bar, under the toolbar's button and in context menus. */
public final class AnalysisMenu extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        List<ModelFile> files = Views.page().map(Targets::of).orElse(List.of());
        List<IContributionItem> items = new ArrayList<>();
        Consumer<String> add = name -> items.add(new CommandContributionItem(command(name)));
        Stream.of("solve", "sensitivity", "truncation", "perturb", "simulate").forEach(add);
        if (files.size() <= 1) {
            items.add(submenu("With Settings", "solveWith", "truncationWith", "perturbWith", "simulateWith"));
            items.add(new Separator());
            Stream.of("rangeWith", "sweepWith", "declaredSweep", "sizeWith").forEach(add);
            items.add(new Separator());
            Stream.of("showGenerator", "showChain").forEach(add);
            items.add(exports());
            Stream.of("certifyWith", "verifyWith").forEach(add);
            items.add(new Separator());
            files.stream()
                    .flatMap(file -> Configurations.of(file).stream())
                    .map(AnalysisMenu::launcher)
                    .forEach(items::add);
            Stream.of("configurations", "runAgain").forEach(add);
        }
        return items.toArray(new IContributionItem[0]);
    }

    private static IContributionItem launcher(ILaunchConfiguration kept) {
        return new ActionContributionItem(Ui.action(
                Ui.literal(kept.getName()),
                Icon.SETTINGS.descriptor(),
                () -> DebugUITools.launch(kept, ILaunchManager.RUN_MODE)));
    }

    private static IContributionItem submenu(String label, String... commands) {
        MenuManager menu = new MenuManager(label);
        Stream.of(commands)
                .map(AnalysisMenu::command)
                .map(CommandContributionItem::new)
                .forEach(menu::add);
        return menu;
    }

    private static IContributionItem exports() {
        MenuManager menu = new MenuManager("Export", Icon.EXPORT.descriptor(), null);
        for (ExportHandler.Kind kind : ExportHandler.KINDS) {
            CommandContributionItemParameter export = command("export");
            export.label = kind.label() + "...";
            export.parameters = Map.of(ExportHandler.FORMAT, kind.format().name());
            menu.add(new CommandContributionItem(export));
        }
        return menu;
    }

    private static CommandContributionItemParameter command(String name) {
        IServiceLocator window = Views.page().orElseThrow().getWorkbenchWindow();
        return new CommandContributionItemParameter(
                window, null, AnalysisPlugin.ID + "." + name, CommandContributionItem.STYLE_PUSH);
    }
}
