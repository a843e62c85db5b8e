/** How each kind of result is worded and laid out, and the formats that it is written in. */
@NonNullByDefault
package org.tailbound.report.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
