package org.tailbound.ui.analysis.generator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.tailbound.engine.BlockStructure;
import org.tailbound.report.Theme;
import org.tailbound.ui.analysis.widgets.Ui;

/** Draws the blocks Q(k; l) of the first levels, each with a dot for each entry. A click chooses a block. */
final class BlockPicture {
    private static final RGB DOWN = new RGB(0x00, 0x8c, 0xd8);
    private static final RGB LOCAL = new RGB(0x1c, 0xa8, 0x80);
    private static final RGB UP = new RGB(0xe8, 0x7a, 0x1e);
    private static final int FAINT = 55;
    private static final int FULL = 255;
    private static final int PAD = 4;

    private final Canvas canvas;
    private Optional<Overview> overview = Optional.empty();
    private long from;
    private long to;

    /** @param chooser hears the row and the column of a click */
    BlockPicture(Composite parent, BiConsumer<Integer, Integer> chooser) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        canvas.addPaintListener(event -> overview.ifPresent(shown -> paint(event.gc, shown)));
        canvas.addListener(SWT.MouseDown, event -> cellAt(event).ifPresent(cell -> chooser.accept(cell.y, cell.x)));
        canvas.addListener(
                SWT.MouseMove,
                event -> canvas.setToolTipText(cellAt(event).map(this::describe).orElse("")));
    }

    Canvas control() {
        return canvas;
    }

    void show(Overview shown) {
        overview = Optional.of(shown);
        canvas.redraw();
    }

    void mark(long row, long column) {
        from = row;
        to = column;
        canvas.redraw();
    }

    /** The room for the numbers of the levels. */
    private int margin() {
        return canvas.getFont().getFontData()[0].getHeight() * 2;
    }

    private int side(Overview shown) {
        Rectangle area = canvas.getClientArea();
        return Math.max(1, Math.min(area.width - 2 * margin(), area.height - 3 * margin()) / shown.levels());
    }

    private Optional<Point> cellAt(Event event) {
        return overview.filter(shown -> Math.min(event.x, event.y) >= margin())
                .flatMap(shown -> Optional.of(
                                new Point((event.x - margin()) / side(shown), (event.y - margin()) / side(shown)))
                        .filter(cell -> Math.max(cell.x, cell.y) < shown.levels()));
    }

    private String describe(Point cell) {
        return "Q(" + cell.y + "; " + cell.x + "): "
                + overview.flatMap(shown -> shown.tile(cell.y, cell.x))
                        .map(Overview.Tile::block)
                        .map(block ->
                                block.rows() + " \u00d7 " + block.columns() + ", " + block.nonZeros() + " not zero")
                        .orElse("zero");
    }

    private void paint(GC gc, Overview shown) {
        int margin = margin();
        int side = side(shown);
        int end = margin + side * shown.levels();
        Color ink = new Color(Ui.themeOf(canvas) == Theme.DARK ? new RGB(0xe0, 0xe0, 0xe0) : new RGB(0x1f, 0x23, 0x28));
        for (Overview.Tile tile : shown.tiles()) {
            BlockStructure.Block block = tile.block();
            paintTile(gc, tile, margin + side * (int) block.to(), margin + side * (int) block.from(), side);
        }
        gc.setForeground(ink);
        gc.setAlpha(FAINT);
        for (int at = margin; at <= end; at += side) {
            gc.drawLine(margin, at, end, at);
            gc.drawLine(at, margin, at, end);
        }
        gc.setAlpha(FULL);
        for (int level = 0; level < shown.levels(); level++) {
            centre(gc, Integer.toString(level), margin + side * level + side / 2, margin / 2);
            centre(gc, Integer.toString(level), margin / 2, margin + side * level + side / 2);
        }
        if (shown.endless()) {
            gc.setBackground(ink);
            for (int dot = 1; dot <= 3; dot++) {
                gc.fillRectangle(end + PAD * dot, end + PAD * dot, 2, 2);
            }
        }
        if (Math.max(from, to) < shown.levels()) {
            gc.setLineWidth(2);
            gc.drawRectangle(margin + side * (int) to, margin + side * (int) from, side, side);
        }
        paintKey(gc, margin, end + margin - PAD);
    }

    private static void paintTile(GC gc, Overview.Tile tile, int x, int y, int side) {
        BlockStructure.Block block = tile.block();
        gc.setBackground(new Color(block.to() < block.from() ? DOWN : block.to() > block.from() ? UP : LOCAL));
        double filled = block.nonZeros() / ((double) block.rows() * block.columns());
        gc.setAlpha(tile.dots().isEmpty() ? FAINT + (int) (filled * (FULL - 2 * FAINT)) : FAINT);
        gc.fillRectangle(x, y, side, side);
        gc.setAlpha(FULL);
        double width = (side - 2.0 * PAD) / block.columns();
        double height = (side - 2.0 * PAD) / block.rows();
        for (BlockStructure.Entry dot : tile.dots()) {
            gc.fillRectangle(
                    x + PAD + (int) (dot.column() * width),
                    y + PAD + (int) (dot.row() * height),
                    Math.max(2, (int) width - 1),
                    Math.max(2, (int) height - 1));
        }
    }

    private static void paintKey(GC gc, int left, int y) {
        int x = left;
        for (Map.Entry<String, RGB> entry :
                List.of(Map.entry("down", DOWN), Map.entry("within", LOCAL), Map.entry("up", UP))) {
            Point size = gc.stringExtent(entry.getKey());
            gc.setBackground(new Color(entry.getValue()));
            gc.fillRectangle(x, y + size.y / 2 - PAD, 2 * PAD, 2 * PAD);
            gc.drawString(entry.getKey(), x + 3 * PAD, y, true);
            x += size.x + 6 * PAD;
        }
    }

    private static void centre(GC gc, String text, int x, int y) {
        Point size = gc.stringExtent(text);
        gc.drawString(text, x - size.x / 2, y - size.y / 2, true);
    }
}
