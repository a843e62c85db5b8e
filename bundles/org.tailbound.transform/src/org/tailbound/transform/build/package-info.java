/** What the transformations to a chain share: formulas, events under construction, and checked inputs. */
@NonNullByDefault
package org.tailbound.transform.build;

import org.eclipse.jdt.annotation.NonNullByDefault;
