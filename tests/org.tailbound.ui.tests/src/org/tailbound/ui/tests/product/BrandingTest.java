package org.tailbound.ui.tests.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.custom.StyledText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.FrameworkUtil;
import org.tailbound.ui.tests.CleanWorkbench;
import org.tailbound.ui.tests.Workbench;

/** The product's name, icons and About box. */
@ExtendWith(CleanWorkbench.class)
public class BrandingTest {
    @Test
    void windowCarriesNameAndIcons() {
        assertEquals("Tailbound", Platform.getProduct().getName());
        assertTrue(Workbench.shell().getText().contains("Tailbound"));
        assertEquals(
                List.of(16, 32, 48, 64, 128, 256),
                Arrays.stream(Workbench.shell().getImages())
                        .map(icon -> icon.getBounds().width)
                        .toList());
    }

    @Test
    void aboutBoxNamesTheVersion() throws Exception {
        var version = FrameworkUtil.getBundle(getClass()).getVersion();
        String expected = "Tailbound " + version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
        Workbench.withDialog(() -> Workbench.execute("org.eclipse.ui.help.aboutAction"), dialog -> {
            assertTrue(Workbench.find(dialog, StyledText.class).stream()
                    .anyMatch(text -> text.getText().startsWith(expected)));
            Workbench.screenshot(dialog, "about");
            dialog.close();
        });
    }
}
