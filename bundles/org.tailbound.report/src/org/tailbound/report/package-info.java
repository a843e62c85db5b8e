/** Shows results: as tables, JSON, CSV, HTML and charts. */
@NonNullByDefault
package org.tailbound.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
