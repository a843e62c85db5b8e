package org.tailbound.ui.analysis.charts;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.tailbound.engine.Drift;
import org.tailbound.engine.Result;
import org.tailbound.ui.analysis.AnalysisPlugin;
import org.tailbound.ui.analysis.runs.Run;
import org.tailbound.ui.analysis.runs.RunHistory;
import org.tailbound.ui.analysis.widgets.Ui;

/** The content of the Drift view: the function that the current run's proof rests on, and its drift by level. */
final class DriftPanel {
    private static final int DIGITS = 10;
    private static final String NO_VALUE = "-";

    private final RunHistory history = AnalysisPlugin.get().history();
    private final Composite facts;
    private final CLabel caption;
    private final Map<String, Text> fields = new HashMap<>();
    private final Label nothing;
    private final ChartCanvas canvas;
    private final ChartActions actions;
    private Optional<Drift> shown = Optional.empty();

    DriftPanel(Composite parent, IActionBars bars) {
        Composite root = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(root);
        facts = new Composite(root, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(facts);
        GridLayoutFactory.fillDefaults()
                .numColumns(6)
                .margins(8, 4)
                .spacing(8, 3)
                .applyTo(facts);
        caption = new CLabel(facts, SWT.NONE);
        caption.setMargins(0, 0, 0, 0);
        GridDataFactory.fillDefaults().span(6, 1).hint(1, SWT.DEFAULT).applyTo(caption);
        addField("v", 5, "The drift function");
        addField("f", 5, "Above level K, v falls at least at this rate: Qv <= -f");
        addField("c", 1, "The ratio of f to v, where that is constant");
        addField("K", 1, "The level above which Qv <= -f holds");
        addField("b", 1, "Up to level K, Qv <= b - f holds");
        nothing = Ui.message(root);
        canvas = new ChartCanvas(root, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas.control());
        actions = new ChartActions(canvas, bars.getToolBarManager());
        history.listen(root, this::refresh);
    }

    void setFocus() {
        if (!canvas.control().setFocus()) {
            facts.getParent().setFocus();
        }
    }

    private void addField(String name, int span, String meaning) {
        Ui.heading(facts, name).setToolTipText(meaning);
        Text field = new Text(facts, SWT.READ_ONLY | SWT.BORDER);
        field.setData(meaning);
        GridDataFactory.fillDefaults()
                .span(span, 1)
                .grab(true, false)
                .hint(40, SWT.DEFAULT)
                .applyTo(field);
        fields.put(name, field);
    }

    private void set(String name, String value) {
        Text field = Objects.requireNonNull(fields.get(name));
        field.setText(value);
        field.setToolTipText(Ui.literal(field.getData() + "\n" + name + " = " + value));
    }

    private void refresh() {
        Optional<Run> run = history.current();
        Optional<Result> result = run.flatMap(Run::result);
        Optional<Drift> drift = result.flatMap(Result::drift);
        drift.ifPresent(found -> {
            String origin = found.name().map(name -> "Drift block " + name).orElse("Found by search");
            caption.setText(Ui.literal(origin + ", for " + Caption.of(run.orElseThrow())));
            set("v", found.v());
            set("f", found.f());
            set(
                    "c",
                    found.c().map(c -> Ui.number(c, DIGITS, RoundingMode.FLOOR)).orElse(NO_VALUE));
            set("K", Long.toString(found.threshold()));
            set(
                    "b",
                    found.b()
                            .map(b -> Ui.number(b, DIGITS, RoundingMode.CEILING))
                            .orElse(NO_VALUE));
        });
        if (!drift.equals(shown)) {
            shown = drift;
            canvas.show(
                    result.filter(any -> drift.isPresent()),
                    charts -> charts.stream()
                            .filter(chart -> chart.id().equals("drift"))
                            .findFirst());
        }
        nothing.setText(Ui.literal(Caption.whyNo("drift function", run)));
        Ui.show(facts, drift.isPresent());
        Ui.show(canvas.control(), drift.isPresent());
        Ui.show(nothing, drift.isEmpty());
        actions.setEnabled(drift.isPresent());
        facts.getParent().layout(true, true);
    }
}
