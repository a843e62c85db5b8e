/** What the checks and transformations of a model share: problems, places and limits. */
@NonNullByDefault
package org.tailbound.transform;

import org.eclipse.jdt.annotation.NonNullByDefault;
